#include "queries/lodging_report.hpp"

#include "domain/stay.hpp"
#include "infra/postgres/paged.hpp"

namespace posada::queries {

void LodgingReportQuery::check(Faults& faults) const {
    check_range(from, to, std::numeric_limits<int>::max(), faults);
}

Result<Page<LodgingReportRow>> lodging_report(pg::Connection& db, const LodgingReportQuery& query, const Reach& reach) {
    pg::Sql source("FROM lodgings l CROSS JOIN LATERAL (SELECT count(*) FROM reservations r WHERE r.lodging_id = l.id");
    source.add("AND r.check_out > {}", query.from);
    if (query.match == Match::within) {
        source.add("AND r.check_in >= {} AND r.check_out <= {}", query.from, query.to);
    } else {
        source.add("AND r.check_in <= {}", query.to);
    }
    on_the_books(source, query.as_of);
    source.add(") stays WHERE stays.count > 0 AND l.spot_id = {} AND", query.spot).add(reach.covers("l.id"));

    auto page = pg::page_of<LodgingReportRow>(
        db,
        {.columns = "l.id, l.name, stays.count", .source = source, .order = "stays.count DESC, l.registered_at, l.id"},
        query);
    if (page.total == 0)
        return refuse(Code::no_reservations, "No lodging of that spot has a reservation in that range.");
    return page;
}

}  // namespace posada::queries
