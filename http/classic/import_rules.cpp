#include "http/classic/import_rules.hpp"

#include <algorithm>
#include <set>

#include "domain/unicode.hpp"
#include "http/classic/lodging_models.hpp"
#include "workflows/imports/lodging_index.hpp"
#include "workflows/imports/spot_finder.hpp"

namespace posada::http::classic {
namespace {

class ImportRules {
public:
    ImportRules(workflows::SpotFinder spots, pg::Pool& db) : spots_(std::move(spots)), lodgings_(db) {}

    /// Rows must come in the file's order, because the first to use a name keeps it.
    bool admit(const importing::LodgingRow& row) {
        const auto& fields = row.fields;
        if (!fields.description || !fields.address || !fields.stars || !fields.images) return false;
        if (!is_classic_price(row.room.price.value_or(Money{}))) return false;
        const auto spot = spots_.choose(row.spot, std::nullopt);
        // An earlier row may create the spot. If none does, the import itself rejects this row.
        if (!spot) return true;
        if (spot->to_add && (!spot->to_add->description || !spot->to_add->image)) return false;
        const auto place = workflows::LodgingIndex::place_of(spot->id, row.name, *fields.address);
        return updates_lodging(row, place) || claim_name(spot->id, row.name, place);
    }

private:
    [[nodiscard]] bool updates_lodging(const importing::LodgingRow& row, const std::string& place) const {
        return (row.id && lodgings_.find(*row.id) != nullptr) ||
               (row.reference && !lodgings_.with_reference(*row.reference).empty()) ||
               !lodgings_.at_place(place).empty();
    }

    /// Returns false if another lodging in the spot has the name, already or through an earlier row.
    bool claim_name(SpotId spot, std::string_view name, const std::string& place) {
        const auto is_in_spot = [&](LodgingId id) { return lodgings_.find(id)->spot_id == spot; };
        if (std::ranges::any_of(lodgings_.with_name(name), is_in_spot)) return false;
        return places_by_name_.try_emplace({spot, fold(name)}, place).first->second == place;
    }

    workflows::SpotFinder spots_;
    workflows::LodgingIndex lodgings_;
    std::map<std::pair<SpotId, std::string>, std::string> places_by_name_;
};

}  // namespace

Result<importing::Sheet> with_classic_rules(Call& call, importing::Sheet sheet) {
    const auto catalogue = queries::whole_catalogue(*TRY(call.read(listings)));
    ImportRules rules(TRY(workflows::SpotFinder::make(catalogue, {})), call.services.db);
    std::set<std::int64_t> refused;
    importing::UnknownValues unknown;
    TRY(sheet.table.rows([&](importing::Row& row) -> Result<bool> {
        importing::RowReader reader(sheet, row, unknown);
        const auto lodging = importing::read_lodging(reader);
        if (lodging && !rules.admit(*lodging)) refused.insert(row.number);
        return true;
    }));
    sheet.table.rows = [rows = std::move(sheet.table.rows), refused](const importing::RowSink& sink) {
        return rows([&](importing::Row& row) {
            if (refused.contains(row.number)) row.flaw = "breaks a rule of the classic routes";
            return sink(row);
        });
    };
    return sheet;
}

}  // namespace posada::http::classic
