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

pg::Sql ReportScope::covers(const LodgingAccess& lodging_access) const {
    return lodging_access.covers("l.id").add_if("AND l.id = {}", lodging).add_if("AND l.spot_id = {}", spot);
}

}  // namespace posada::queries
