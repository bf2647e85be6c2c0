#include <algorithm>
#include <ranges>
#include <utility>

#include "domain/unicode.hpp"
#include "workflows/imports/made_references.hpp"
#include "workflows/imports/oversold.hpp"
#include "workflows/imports/past_stay.hpp"
#include "workflows/imports/run.hpp"

namespace posada::workflows {
namespace {

constexpr std::size_t stays_per_batch = 1000;
/// An event holds every night of its stay, so long stays make a batch large.
constexpr int nights_per_batch = 20'000;

/// Finds lodgings by id, reference or name. A reference does not win over a name, because a manager can set both, and
/// would then receive another lodging's guests.
LodgingIndex::Matches lodgings_called(const LodgingIndex& index, const std::string& text) {
    auto matches = index.with_reference(text);
    for (const auto id : index.with_name(text)) {
        if (std::ranges::find(matches, id) == matches.end()) matches.push_back(id);
    }
    if (const auto id = LodgingId::parse(text); id && (index.find(*id) != nullptr || index.was_deleted(*id))) {
        matches.assign(index.was_deleted(*id) ? 0 : 1, *id);
    }
    return matches;
}

Result<LodgingId> only_one_of(LodgingIndex::Matches matches, const queries::LodgingAccess& lodging_access) {
    std::erase_if(matches, [&](LodgingId id) { return !lodging_access.includes(id); });
    if (matches.empty()) return invalid("lodging", "must be one of yours");
    if (matches.size() > 1) return invalid("lodging", "fits several lodgings; give the id of one");
    return matches.front();
}

/// The booking as it was before an import's first fact about it. It is empty for a new reservation.
std::optional<Booking> booking_before(const Fact& first) {
    if (const auto* imported = std::get_if<ReservationImported>(&first)) return imported->previous;
    if (const auto* changed = std::get_if<ReservationChanged>(&first)) return changed->previous;
    const auto& moved = std::get<ReservationStatusChanged>(first);
    auto before = moved.booking;
    before.status = moved.previous_status;
    return before;
}

/// Whether a night that had extras or taxes has become all room.
bool loses_breakdown(const Booking& before, const Booking& after) {
    const auto kept = after.charges();
    return std::ranges::any_of(before.charges(), [&](const Charge& charge) {
        const bool is_only_dropped =
            !after.stay().includes(charge.date) && before.stay().spanning(after.stay()) == before.stay();
        return charge.kind != ChargeKind::room && !is_only_dropped && std::ranges::count(kept, charge) == 0;
    });
}

class ReservationImport {
public:
    explicit ReservationImport(ImportRun& run)
        : run_(run), report_(*run.report), index_(run.context.db), made_references_(run.context.secrets) {}

    Result<> settle_default_lodging() {
        if (run_.request.lodging) {
            const auto id = only_one_of(lodgings_called(index_, *run_.request.lodging), run_.request.lodging_access);
            if (!id) return invalid("lodging", "must be the id, reference or name of one lodging that you manage");
            default_lodging_ = *id;
        } else if (!run_.sheet->mapping[importing::Field::lodging].exists() && run_.sheet->rows > 0) {
            return importing::unreadable("has no column that is known as lodging; name the lodging with --lodging");
        }
        return {};
    }

    [[nodiscard]] importing::Naming naming_of(const std::string& text) const {
        if (is_all_digits(text)) return importing::Naming::none;
        const auto& with_type = index_.with_room_type(text);
        if (default_lodging_ ? std::ranges::count(with_type, default_lodging_) > 0 : !with_type.empty())
            return importing::Naming::room_type;
        const auto matches = lodgings_called(index_, text);
        if (matches.empty()) return importing::Naming::none;
        return std::ranges::count(matches, default_lodging_) > 0 ? importing::Naming::given : importing::Naming::other;
    }

    Result<> take(std::int64_t number, importing::RowReader& reader) {
        auto stay = read(reader);
        if (!stay) {
            report_.reject(number, stay.error());
            return {};
        }
        stay->number = number;
        stay->fingerprint = reader.fingerprint();
        nights_ += std::max(stay->row.stay.length(), 0);
        batch_.push_back(*std::move(stay));
        return batch_.size() < stays_per_batch && nights_ < nights_per_batch ? Result<>{} : flush();
    }

    Result<> finish() {
        TRY(flush());
        TRY(run_.await_projected());
        oversold_.report_to(report_, run_.context.db, index_);
        return {};
    }

private:
    struct Sent {
        std::int64_t row = 0;
        commands::ImportReservation command;
        std::string room_type;
        std::optional<vault::KeyStock::Key> key;
        /// The parts in which the row conflicts with a change made in Posada.
        std::vector<std::string> kept;
    };

    const LodgingPast& past_of(LodgingId id) {
        if (!pasts_.contains(id)) pasts_.emplace(id, LodgingPast::load(*run_.context.db.lease(), id));
        return pasts_.at(id);
    }

    Result<LodgingId> lodging_of(importing::RowReader& reader) {
        const auto named = reader.cell(importing::Field::lodging).text;
        if (named.empty() && !default_lodging_) return invalid("lodging", "is required; give it with --lodging");
        if (named.empty()) return *default_lodging_;
        if (auto matches = lodgings_called(index_, named); !matches.empty())
            return only_one_of(std::move(matches), run_.request.lodging_access);
        // A channel has its own title for a lodging.
        if (default_lodging_ && run_.sheet->has_one_lodging && !LodgingId::parse(named)) {
            reader.remarks.emplace_back("The file's only lodging is not known by that name, so --lodging was used.");
            return *default_lodging_;
        }
        return invalid("lodging", run_.unknown_values.add(*run_.sheet, importing::Field::lodging, named, {},
                                                          "must be the id, reference or name of a lodging") +
                                      "; --set lodging=ID overrides the column");
    }

    Result<std::string> room_type_of(const PastStay& stay) {
        if (auto code = stay.room_type(stay.lodging->time_zone.date_at(run_.context.clock()))) return *std::move(code);
        std::vector<std::string> codes;
        codes.reserve(stay.lodging->room_types.size());
        for (const auto& room : stay.lodging->room_types) codes.push_back(room.code);
        if (codes.empty()) return invalid("roomType", "must be one of the lodging's room types, and it has none yet");
        const auto* each =
            stay.named_room_type().contains(',') ? " (rooms of several types need a row and a reference each)" : "";
        const auto rule = fmt::format("must be one of {}{}", fmt::join(codes, ", "), each);
        return invalid("roomType", run_.unknown_values.add(*run_.sheet, importing::Field::room_type,
                                                           stay.named_room_type(), codes, rule));
    }

    Result<PastStay> read(importing::RowReader& reader) {
        const auto id = TRY(lodging_of(reader));
        const auto& lodging = *index_.find(id);
        auto row = TRY(importing::read_reservation(reader, lodging));
        if (row.reference.empty()) row.reference = made_references_.next(id, row, reader.remarks);
        return PastStay::of(id, lodging, past_of(id), std::move(row));
    }

    /// Finds the existing reservations for the batch's rows. A reference that is the id of one of the lodging's
    /// reservations, as in an export, matches that reservation.
    std::vector<queries::ReservationRecord> match_batch() {
        std::vector<ReservationId> ids;
        for (const auto& stay : batch_) {
            ids.push_back(stay.derived_id);
            if (const auto own = ReservationId::parse(stay.row.reference)) ids.push_back(*own);
        }
        auto records = queries::reservation_records(*run_.context.db.lease(), ids, true);
        std::ranges::sort(records, {}, &queries::ReservationRecord::id);
        for (auto& stay : batch_) {
            for (const auto id :
                 {stay.derived_id, ReservationId::parse(stay.row.reference).value_or(stay.derived_id)}) {
                const auto found = std::ranges::lower_bound(records, id, {}, &queries::ReservationRecord::id);
                if (found != records.end() && found->id == id && found->lodging_id == stay.lodging_id)
                    stay.known = &*found;
            }
            stay.exported = as_exported(stay);
            if (stay.known != nullptr && stay.known->edited_in_posada && !stay.exported)
                stay.agreed_contact = queries::contact_as_imported(*run_.context.db.lease(), stay.known->id);
        }
        return records;
    }

    [[nodiscard]] std::optional<queries::ReservationRecord> as_exported(const PastStay& stay) const {
        const auto& revision = stay.row.revision;
        if (stay.known == nullptr || !revision || revision->subject != stay.known->id.uuid) return std::nullopt;
        if (revision->version == stay.known->version) return *stay.known;
        if (revision->version > stay.known->version) return std::nullopt;
        return queries::reservation_records(*run_.context.db.lease(), {stay.known->id}, true, revision->version).at(0);
    }

    Result<> flush() {
        const auto known = match_batch();
        std::vector<Sent> rows;
        for (const auto& stay : std::exchange(batch_, {})) {
            const auto room_type = room_type_of(stay);
            auto command = room_type ? stay.command(*room_type) : std::unexpected(room_type.error());
            if (!command) {
                report_.reject(stay.number, command.error());
            } else if (!run_.is_repeat(command->id.uuid, stay.number, stay.fingerprint, "reference")) {
                rows.push_back(TRY(make_ready(*std::move(command), stay, *room_type)));
            }
        }
        nights_ = 0;
        auto conflicting = TRY(send(std::move(rows)));
        TRY(send(std::move(conflicting)));
        return {};
    }

    Result<Sent> make_ready(commands::ImportReservation command, const PastStay& stay, const std::string& room_type) {
        Sent sent{.row = stay.number, .command = std::move(command), .room_type = room_type};
        if (stay.row.room_type && stay.lodging->room_type(sent.room_type) == nullptr) {
            report_.warn(stay.number, "A room type that the lodging does not have was kept as written.");
        } else if (room_type != stay.named_room_type()) {
            report_.warn(stay.number,
                         fmt::format("A room type that the lodging does not have was taken to be {}.", room_type));
        }
        if (stay.known == nullptr && !stay.row.currency && stay.past->currencies.size() > 1) {
            report_.warn(stay.number,
                         "The lodging has changed its currency, and a total that names none was taken to be in the "
                         "current one.");
        }
        const auto contact = stay.new_contact(sent.kept);
        if (contact && !run_.request.dry_run) sent.key = TRY(run_.context.keys.take());
        if (contact) sent.command.contact = sent.key ? sent.key->seal(json::write(*contact)) : Sealed{};
        return sent;
    }

    /// Returns the rows in which the writer found a conflict. Sending those again takes the rest of what they change.
    Result<std::vector<Sent>> send(std::vector<Sent> rows) {
        std::vector<commands::Command> commands;
        commands.reserve(rows.size());
        for (const auto& sent : rows) commands.emplace_back(sent.command);
        const auto outcomes = TRY(run_.send(std::move(commands)));
        std::vector<Sent> conflicting;
        for (std::size_t i = 0; i < rows.size(); ++i) {
            if (outcomes[i] || outcomes[i].error().code != Code::precondition_failed) {
                count(rows[i], outcomes[i]);
                continue;
            }
            std::ranges::copy(std::views::keys(outcomes[i].error().errors.by_field()),
                              std::back_inserter(rows[i].kept));
            rows[i].command.accepts_conflicts = true;
            conflicting.push_back(std::move(rows[i]));
        }
        return conflicting;
    }

    void count(Sent& sent, const Result<commands::CommandResult>& outcome) {
        const bool wrote = outcome && !outcome->facts.empty();
        const auto seals = [](const Fact& fact) { return !sealing_keys_of(fact).empty(); };
        if (sent.key && (!wrote || std::ranges::none_of(outcome->facts, seals)))
            run_.context.keys.give_back(*std::move(sent.key));
        if (!outcome) {
            report_.reject(sent.row, outcome.error());
            return;
        }
        const auto& command = sent.command;
        report_.add_conflict({.row = sent.row, .reference = command.reference, .kept = std::move(sent.kept)});
        if (takes_rooms(command.status)) oversold_.watch(command.lodging_id, sent.room_type, command.request.stay);
        if (!wrote) {
            ++report_.unchanged;
            return;
        }
        // The rooms that a guest leaves dirty come first.
        const auto before = booking_before(*std::ranges::find_if(outcome->facts, booking_in));
        ++(before ? report_.updated : report_.created);
        if (before && loses_breakdown(*before, *booking_in(outcome->facts.back()))) {
            report_.warn(sent.row,
                         "A stay's new terms are taken as they stand, so some of its extras and taxes now "
                         "count as room revenue. To keep them apart, change the stay in Posada instead.");
        }
        if (!run_.request.dry_run) return;
        if (before) oversold_.suppose(command.lodging_id, *before, -1);
        oversold_.suppose(command.lodging_id, *booking_in(outcome->facts.back()), 1);
    }

    ImportRun& run_;
    ImportReport& report_;
    LodgingIndex index_;
    MadeReferences made_references_;
    std::map<LodgingId, LodgingPast> pasts_;
    std::optional<LodgingId> default_lodging_;
    std::vector<PastStay> batch_;
    int nights_ = 0;
    OversoldNights oversold_;
};

}  // namespace

Result<> import_reservations(ImportRun& run) {
    ReservationImport reservations(run);
    TRY(reservations.settle_default_lodging());
    TRY(run.check_unused_columns([&](const std::string& text) { return reservations.naming_of(text); }));
    TRY(run.each_row([&](std::int64_t row, importing::RowReader& reader) { return reservations.take(row, reader); }));
    return reservations.finish();
}

}  // namespace posada::workflows
