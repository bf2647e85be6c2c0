#include "queries/reports/scope.hpp"

namespace posada::queries {

void ReportScope::require_one(FieldErrors& errors) const {
    if (lodging && spot) errors.add("spot", "must not be given together with lodging");
    if (!lodging && !spot) errors.add("lodging", "is required, unless spot is given");
}

std::optional<Uuid> ReportScope::topic() const {
    if (lodging) return lodging->uuid;
    return spot ? std::optional(spot->uuid) : std::nullopt;
}

Result<> ReportScope::check_exists(pg::Connection& db) const {
    if (lodging && db.run("SELECT FROM lodgings WHERE id = $1", *lodging).empty()) return no_such("lodging");
    if (spot && db.run("SELECT FROM spots WHERE id = $1", *spot).empty()) return no_such("spot");
    return {};
}

pg::Sql ReportScope::lodgings(const LodgingAccess& lodging_access) const {
    auto sql =
        spot ? pg::Sql("(SELECT lodging_id, first_night, end_night FROM spot_periods WHERE spot_id = {} AND", *spot)
             : pg::Sql("(SELECT lodging_id, '-infinity'::date, 'infinity'::date FROM lodging_histories WHERE");
    return sql.add(lodging_access.covers("lodging_id"))
        .add_if("AND lodging_id = {}", lodging)
        .add(") s (lodging_id, first_night, end_night)");
}

}  // namespace posada::queries
