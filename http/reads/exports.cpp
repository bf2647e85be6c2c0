#include <utility>

#include "domain/csv.hpp"
#include "http/authorization.hpp"
#include "http/report.hpp"
#include "http/routes.hpp"
#include "workflows/imports/export_rows.hpp"

namespace posada::http {
namespace {

constexpr std::size_t rows_per_chunk = 500;

struct LodgingExportQuery {
    /// Only the lodgings of the tourist spot with this id.
    std::optional<SpotId> spot;
    /// Whether the file is JSON or CSV.
    std::optional<ReportFormat> format;
};
BOOST_DESCRIBE_STRUCT(LodgingExportQuery, (), (spot, format))

/// Its members are as in ReservationFilter and LodgingExportQuery.
struct ReservationExportQuery {
    std::optional<LodgingId> lodging;
    std::optional<List<Status, 1, 8>> status;
    std::optional<Date> from;
    std::optional<Date> to;
    std::optional<ReportFormat> format;

    [[nodiscard]] queries::ReservationFilter filter() const { return {{}, lodging, status, from, to}; }
    void check(FieldErrors& errors) const { filter().check(errors); }
};
BOOST_DESCRIBE_STRUCT(ReservationExportQuery, (), (lodging, status, from, to, format))

/// An export. Its set of rows is fixed at the start, but each row is read only when it is about to be sent.
struct ExportFile {
    std::vector<std::string> columns;
    std::size_t size = 0;
    /// Reads `count` rows from `start`, each as JSON.
    std::function<std::vector<std::string>(std::size_t start, std::size_t count)> rows;
};

/// Converts a JSON row to a CSV line. A list is written into its cell as JSON.
std::string export_line(const std::vector<std::string>& columns, const std::string& row) {
    auto object = json::parse(row).value();
    for (auto& member : object.children) {
        if (member.kind == json::Kind::array && !member.children.empty()) member.text = json::write(member);
    }
    return csv::line(columns, object);
}

Chunk export_chunk(const ExportFile& file, bool as_csv, std::size_t& next) {
    Chunk chunk;
    if (next == 0) chunk.data = as_csv ? csv::line(file.columns) : "[";
    const auto count = std::min(rows_per_chunk, file.size - next);
    const auto* separator = next == 0 ? "\n" : ",\n";
    for (const auto& row : file.rows(next, count)) {
        chunk.data += as_csv ? export_line(file.columns, row) : std::exchange(separator, ",\n") + row;
    }
    next += count;
    if (next == file.size) {
        chunk.data += as_csv ? "" : "\n]\n";
        chunk.then = Chunk::Then::end;
    }
    return chunk;
}

Response export_response(const Call& call, std::optional<ReportFormat> format, ExportFile file) {
    const bool as_csv = wants_csv(call, format);
    auto response = Response::of(as_csv ? "text/csv; charset=utf-8" : "application/json", "");
    response.headers.emplace_back(
        "Content-Disposition",
        fmt::format("attachment; filename=\"{}.{}\"", call.target.segments.back(), as_csv ? "csv" : "json"));
    response.stream = [file = std::move(file), as_csv, next = std::make_shared<std::size_t>(0)] {
        return export_chunk(file, as_csv, *next);
    };
    return response;
}

template <class AnyId>
std::vector<AnyId> slice_of(const std::vector<AnyId>& ids, std::size_t start, std::size_t count) {
    const auto some = std::span(ids).subspan(start, count);
    return {some.begin(), some.end()};
}

Result<Response> export_lodgings(Call& call, const LodgingExportQuery& query) {
    const auto db = TRY(call.read(listings));
    auto ids = queries::lodging_ids(*db, call.caller.lodging_access(), query.spot);
    ExportFile file{.columns = json::field_names<workflows::LodgingExport>(), .size = ids.size()};
    file.rows = [&pool = call.services.db, ids = std::move(ids),
                 exporter = workflows::LodgingExporter(queries::whole_catalogue(*db))](std::size_t start,
                                                                                       std::size_t count) {
        std::vector<std::string> rows;
        for (const auto& record : queries::lodging_records(*pool.lease(), slice_of(ids, start, count))) {
            rows.push_back(json::write(exporter.row_of(record)));
        }
        return rows;
    };
    return export_response(call, query.format, std::move(file));
}

Result<Response> export_reservations(Call& call, const ReservationExportQuery& query) {
    if (query.lodging) TRY(check_lodging_access(call, *query.lodging));
    auto ids = queries::reservation_ids(*TRY(call.read(std::nullopt)), query.filter(), call.caller.lodging_access());
    ExportFile file{.columns = json::field_names<workflows::ReservationExport>(), .size = ids.size()};
    file.rows = [&pool = call.services.db, ids = std::move(ids), with_contacts = !call.caller.is(vault::Role::analyst)](
                    std::size_t start, std::size_t count) {
        std::vector<std::string> rows;
        for (const auto& record :
             queries::reservation_records(*pool.lease(), slice_of(ids, start, count), with_contacts)) {
            rows.push_back(json::write(workflows::export_row_of(record)));
        }
        return rows;
    };
    return export_response(call, query.format, std::move(file));
}

template <class Row>
json::Value export_schema(json::Schemas& schemas) {
    return schemas.of<std::vector<Row>>(json::Use::output);
}

}  // namespace

void add_export_reads(RouteGroup& api) {
    api.get("/exports/lodgings",
            {.summary = "All lodgings, as a file that imports back", .access = access::staff, .produces = {"text/csv"}},
            export_lodgings)
        .response_schema = export_schema<workflows::LodgingExport>;
    api.get("/exports/reservations",
            {.summary = "Reservations, as a file that imports back; for analysts, without contact details",
             .access = access::staff,
             .produces = {"text/csv"}},
            export_reservations)
        .response_schema = export_schema<workflows::ReservationExport>;
}

}  // namespace posada::http
