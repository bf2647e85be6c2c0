#pragma once

#include "http/route_group.hpp"

namespace posada::http {

BOOST_DEFINE_FIXED_ENUM_CLASS(ReportFormat, std::uint8_t, json, csv)

/// A report's query string: its own parameters, and the format.
template <class Query>
struct ReportInput : Query {
    /// With `csv`, the whole report comes as a file. The Accept header can ask for that too.
    std::optional<ReportFormat> format;
    BOOST_DESCRIBE_CLASS(ReportInput, (Query), (format), (), ())
};

/// Decides from `format` if it is given, and otherwise from the Accept header.
bool wants_csv(const Call& call, std::optional<ReportFormat> format);
/// Makes a CSV download. Each of `rows` is a JSON object, whose only nested members are lists of texts.
Response csv_report(const Call& call, const std::vector<std::string>& columns, const std::vector<std::string>& rows);

/// Makes a CSV download of a report's rows. A row that is not flat has a `flat()`, which returns its lines.
template <class Row>
Response csv_report(const Call& call, const std::vector<Row>& rows) {
    if constexpr (requires { rows.front().flat(); }) {
        decltype(rows.front().flat()) lines;
        for (const auto& row : rows) std::ranges::move(row.flat(), std::back_inserter(lines));
        return csv_report(call, lines);
    } else {
        std::vector<std::string> lines;
        lines.reserve(rows.size());
        for (const auto& row : rows) lines.push_back(json::write(row));
        return csv_report(call, json::field_names<Row>(), lines);
    }
}

/// Adds a report for staff, which is returned as one page of JSON or in full as CSV.
template <class Row, class Query>
Route& add_report(RouteGroup& api, std::string_view path, std::string_view summary,
                  Result<Page<Row>> (*report)(Call&, const Query&), std::vector<Code> refusals = {}) {
    refusals.push_back(Code::not_found);
    auto& route = api.add_bare(
        "GET", path,
        {.summary = summary, .access = access::staff, .refusals = std::move(refusals), .produces = {"text/csv"}});
    route.query_fields = [](json::Schemas& schemas) { return schemas.fields<ReportInput<Query>>(json::Use::input); };
    route.response_schema = [](json::Schemas& schemas) { return schemas.of<Page<Row>>(json::Use::output); };
    route.handle = [report](Call& call) -> Result<Response> {
        auto input = TRY(call.query<ReportInput<Query>>());
        if (!wants_csv(call, input.format))
            return Response::of("application/json", json::write(TRY(report(call, input))));
        if constexpr (std::derived_from<Query, Paging>) static_cast<Paging&>(input) = Paging::whole();
        return csv_report(call, TRY(report(call, input)).items);
    };
    return route;
}

}  // namespace posada::http
