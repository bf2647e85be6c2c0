#include "queries/reports/forecast.hpp"

#include "http/authorization.hpp"
#include "http/report.hpp"
#include "http/routes.hpp"

namespace posada::http {
namespace {

Result<pg::Pool::Lease> read_own_lodging(Call& call, LodgingId lodging) {
    TRY(check_lodging_access(call, lodging));
    return call.read(lodging.uuid);
}

Result<Page<queries::ForecastRow>> report_forecast(Call& call, const queries::ForecastQuery& query) {
    return single_page(TRY(queries::forecast_report(*TRY(read_own_lodging(call, query.lodging)), query, call.now())));
}

Result<Page<forecast::Backtest>> report_backtest(Call& call, const queries::BacktestQuery& query) {
    return single_page(TRY(queries::backtest_report(*TRY(read_own_lodging(call, query.lodging)), query, call.now())));
}

}  // namespace

void add_forecast_reads(RouteGroup& api) {
    add_report(api, "/reports/forecast", "The rooms that each night is likely to sell", report_forecast);
    add_report(api, "/reports/forecast/backtest", "The forecast's past error, beside that of four textbook methods",
               report_backtest);
}

}  // namespace posada::http
