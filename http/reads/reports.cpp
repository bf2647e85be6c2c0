#include "http/authorization.hpp"
#include "http/report.hpp"
#include "http/routes.hpp"
#include "queries/reports/lodging_report.hpp"
#include "queries/reports/movements.hpp"
#include "queries/reports/occupancy.hpp"
#include "queries/reports/pace.hpp"
#include "queries/reports/takings.hpp"

namespace posada::http {
namespace {

Result<pg::Pool::Lease> read_scope(Call& call, const queries::ReportScope& scope) {
    if (scope.lodging) TRY(check_lodging_access(call, *scope.lodging));
    return call.read(scope.topic());
}

Result<Page<queries::LodgingReportRow>> report_lodgings(Call& call, const queries::LodgingReportQuery& query) {
    return queries::lodging_report(*TRY(call.read(query.spot.uuid)), call.spots(), query, call.caller.lodging_access());
}

Result<Page<queries::OccupancyRow>> report_occupancy(Call& call, const queries::OccupancyQuery& query) {
    return single_page(
        TRY(queries::occupancy_report(*TRY(read_scope(call, query)), query, call.caller.lodging_access())));
}

Result<Page<queries::PaceRow>> report_pace(Call& call, const queries::PaceQuery& query) {
    return single_page(
        TRY(queries::pace_report(*TRY(read_scope(call, query)), query, call.caller.lodging_access(), call.now())));
}

Result<Page<queries::TakingsRow>> report_takings(Call& call, const queries::TakingsQuery& query) {
    return single_page(
        TRY(queries::takings_report(*TRY(read_scope(call, query)), query, call.caller.lodging_access())));
}

template <queries::Direction Way>
Result<Page<queries::Movement>> report_movements(Call& call, const queries::MovementQuery& query) {
    auto page = TRY(queries::list_movements(*TRY(read_scope(call, query)), Way, query, call.caller.lodging_access()));
    if (!access::hosts.admits(call.caller)) {
        for (auto& movement : page.items) movement.first_name = movement.last_name = std::nullopt;
    }
    return page;
}

}  // namespace

void add_report_reads(RouteGroup& api) {
    add_report(api, "/reports/lodgings", "A spot's lodgings by their number of reservations", report_lodgings,
               {Code::no_reservations});
    add_report(api, "/reports/occupancy", "Occupancy, ADR and RevPAR", report_occupancy);
    add_report(api, "/reports/pace", "How a period's bookings built up, beside the year before", report_pace);
    add_report(api, "/reports/arrivals", "Who arrives on a day", report_movements<queries::Direction::arriving>);
    add_report(api, "/reports/departures", "Who leaves on a day", report_movements<queries::Direction::departing>);
    add_report(api, "/reports/takings", "Each day's payments and refunds by method, and taxes by code", report_takings);
}

}  // namespace posada::http
