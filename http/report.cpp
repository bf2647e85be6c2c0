#include "http/report.hpp"

#include "domain/csv.hpp"

namespace posada::http {

bool wants_csv(const Call& call, std::optional<ReportFormat> format) {
    return format ? format == ReportFormat::csv
                  : call.request.headers.find("Accept").value_or("").starts_with("text/csv");
}

Response csv_report(const Call& call, const std::vector<std::string>& columns, const std::vector<std::string>& rows) {
    auto body = csv::line(columns);
    for (const auto& row : rows) body += csv::line(columns, json::parse(row).value());
    auto response = Response::of("text/csv; charset=utf-8", std::move(body));
    response.headers.emplace_back("Content-Disposition",
                                  fmt::format("attachment; filename=\"{}.csv\"", call.target.segments.back()));
    return response;
}

}  // namespace posada::http
