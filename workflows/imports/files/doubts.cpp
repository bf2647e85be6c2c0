#include "workflows/imports/files/doubts.hpp"

#include <boost/container_hash/hash.hpp>
#include <boost/unordered/unordered_flat_map.hpp>

#include <algorithm>
#include <ranges>

#include "domain/unicode.hpp"
#include "workflows/imports/files/cell_text.hpp"
#include "workflows/imports/files/header.hpp"
#include "workflows/imports/files/vocabulary.hpp"
#include "workflows/imports/files/words.hpp"

namespace posada::importing {
namespace {

using Places = std::vector<std::size_t>;

Result<> for_each_data_row(const Sheet& sheet, const std::function<void(const Row&)>& visit) {
    return sheet.table.rows([&](Row& row) -> Result<bool> {
        if (!is_blank(row) && row.flaw.empty() && !sheet.non_data_kind(row)) visit(row);
        return true;
    });
}

bool goes_in_live(const Sheet& sheet, const Row& row) {
    if (const auto text = sheet.cell(row, Field::status).text; !text.empty()) {
        const auto status = read_status(text);
        return status && takes_rooms(*status);
    }
    return !read_cancelled(sheet.cell(row, Field::cancelled).text).value_or(false);
}

/// What one unused column of a file of reservations holds.
class ColumnSample {
public:
    void add(const std::string& text, bool row_is_live) {
        if (text.empty() || text.size() > max_value_bytes) return;
        const auto known = values_.find(text);
        const auto status = known != values_.end() ? known->second : status_in(text);
        if (values_.size() < max_values) values_.emplace(text, status);
        ends_live_stay_ = ends_live_stay_ || (row_is_live && status && !takes_rooms(*status));
    }

    /// The field that the column seems to be about, if any.
    [[nodiscard]] std::optional<Field> likely_field(const Mapping& mapping, std::string_view header,
                                                    const LodgingNames& names) const {
        const auto is_open = [&](Field field) { return !mapping[field].exists() && !mapping[field].chosen; };
        if (ends_live_stay_ && !mapping[Field::status].chosen) return Field::status;
        if (is_open(Field::status) && looks_like_statuses(header)) return Field::status;
        if (is_open(Field::status) && is_open(Field::cancelled) && looks_like_cancellations(header))
            return Field::cancelled;
        std::map<Naming, std::size_t> counts;
        for (const auto& text : std::views::keys(values_)) ++counts[names(text)];
        const auto are_mostly = [&](Naming naming) {
            return counts[naming] > 0 && counts[naming] >= counts[Naming::none];
        };
        const bool has_others =
            counts[Naming::given] > 0 ? counts[Naming::given] < values_.size() : are_mostly(Naming::other);
        if (is_open(Field::lodging) && has_others) return Field::lodging;
        if (is_open(Field::room_type) && are_mostly(Naming::room_type)) return Field::room_type;
        return std::nullopt;
    }

private:
    static constexpr std::size_t max_values = 100;
    static constexpr std::size_t max_value_bytes = 200;

    static std::optional<Status> status_in(const std::string& text) {
        const auto status = read_status(text);
        return status ? std::optional(*status) : std::nullopt;
    }

    [[nodiscard]] bool looks_like_statuses(std::string_view header) const {
        if (values_.size() < 2 || values_.size() == max_values || words_for("payment stems").occur_in(header))
            return false;
        const auto words = words_of(header);
        const auto names_status = [](std::string_view word) {
            return word == "status" || words_for("reservations status").has(word);
        };
        const auto statuses = std::ranges::count_if(values_, [](const auto& each) { return each.second.has_value(); });
        return (statuses >= 2 && statuses * 2 > std::ssize(values_)) ||
               std::ranges::any_of(split(words, ' '), names_status);
    }

    [[nodiscard]] bool looks_like_cancellations(std::string_view header) const {
        const auto is_yes = [](const auto& each) { return read_cancelled(each.first).value_or(false); };
        return words_for("cancellation stems").occur_in(header) && std::ranges::any_of(values_, is_yes);
    }

    std::map<std::string, std::optional<Status>> values_;
    bool ends_live_stay_ = false;
};

Result<> doubt_meanings(const Sheet& sheet, const Places& unused, const LodgingNames& names,
                        std::map<std::size_t, std::string>& reasons) {
    std::map<std::size_t, ColumnSample> samples;
    TRY(for_each_data_row(sheet, [&](const Row& row) {
        const bool is_live = goes_in_live(sheet, row);
        for (const auto column : unused) samples[column].add(text_at(row, column), is_live);
    }));
    for (const auto& [column, sample] : samples) {
        const auto field = sample.likely_field(sheet.mapping, sheet.table.columns[column], names);
        if (!field) continue;
        reasons[column] = fmt::format(R"(looks like the field {0}; if it is, say --map "{0}={1}")", name_of(*field),
                                      sheet.column_name(column));
    }
    return {};
}

/// It is equal for rows of which only the first would go in, and empty for a row that has no such twins. The total is
/// left out, since instalments differ in that too.
std::optional<std::size_t> identity_hash(const Sheet& sheet, const Row& row) {
    if (sheet.cell(row, sheet.kind == Kind::lodgings ? Field::name : Field::reference).text.empty())
        return std::nullopt;
    std::size_t hash = 0;
    for (const auto& info : fields_of(sheet.kind)) {
        if (info.field != Field::total && sheet.mapping[info.field].exists())
            boost::hash_combine(hash, sheet.cell(row, info.field).text);
    }
    return hash;
}

/// The identities of the first rows that have a twin with something else in an unused column.
Result<std::set<std::size_t>> unequal_twins(const Sheet& sheet, const Places& unused) {
    constexpr std::size_t max_found = 50;
    boost::unordered_flat_map<std::size_t, std::size_t> first_seen;
    std::set<std::size_t> found;
    TRY(for_each_data_row(sheet, [&](const Row& row) {
        const auto identity = identity_hash(sheet, row);
        if (!identity || found.size() == max_found) return;
        std::size_t rest = 0;
        for (const auto column : unused) boost::hash_combine(rest, text_at(row, column));
        if (first_seen.try_emplace(*identity, rest).first->second != rest) found.insert(*identity);
    }));
    return found;
}

Result<> doubt_repeats(const Sheet& sheet, const Places& unused, std::map<std::size_t, std::string>& reasons) {
    const auto twins = TRY(unequal_twins(sheet, unused));
    if (twins.empty()) return {};
    const std::string_view remedy =
        sheet.kind == Kind::lodgings
            ? "if they are two lodgings, feed address or reference from it with --map"
            : "if they are two stays, add it to the reference with --map reference=COLUMN+COLUMN; if they are "
              "instalments, say --set entryType=reservation";
    std::map<std::size_t, Row> firsts;
    return for_each_data_row(sheet, [&](const Row& row) {
        const auto identity = identity_hash(sheet, row);
        if (!identity || !twins.contains(*identity)) return;
        const auto& first = firsts.try_emplace(*identity, row).first->second;
        for (const auto column : unused) {
            if (text_at(first, column) == text_at(row, column)) continue;
            reasons.try_emplace(column, fmt::format("tells row {} from row {}, which would be taken for one; {}",
                                                    row.number, first.number, remedy));
        }
    });
}

}  // namespace

Result<std::vector<Doubt>> find_doubts(const Sheet& sheet, const LodgingNames& names) {
    Places unused;
    for (std::size_t column = 0; column < sheet.table.columns.size(); ++column) {
        if (!sheet.mapping.uses(column) && !sheet.mapping.ignored.contains(column)) unused.push_back(column);
    }
    std::vector<Doubt> doubts;
    if (unused.empty() || sheet.is_own_export()) return doubts;
    std::map<std::size_t, std::string> reasons;
    if (sheet.kind == Kind::reservations) TRY(doubt_meanings(sheet, unused, names, reasons));
    TRY(doubt_repeats(sheet, unused, reasons));
    for (auto& [column, reason] : reasons) doubts.push_back({.column = column, .reason = std::move(reason)});
    return doubts;
}

std::unexpected<Problem> refusal_for(const Sheet& sheet, const std::vector<Doubt>& doubts) {
    const auto first = sheet.column_name(doubts.front().column);
    auto detail =
        fmt::format(R"(Nothing was imported. The unused column "{0}" {1}. If it does not matter, say --ignore "{0}".)",
                    first, doubts.front().reason);
    std::vector<std::string> others;
    for (const auto& doubt : doubts | std::views::drop(1)) others.push_back(sheet.column_name(doubt.column));
    if (!others.empty()) detail += fmt::format(" These are in doubt too: {}.", fmt::join(others, ", "));
    return refuse(Code::invalid_request, detail);
}

}  // namespace posada::importing
