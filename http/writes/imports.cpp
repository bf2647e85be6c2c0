#include <algorithm>

#include "domain/unicode.hpp"
#include "http/authorization.hpp"
#include "http/routes.hpp"
#include "http/views/job_answer.hpp"
#include "infra/crypto.hpp"
#include "infra/files.hpp"
#include "workflows/imports/files/mapping.hpp"
#include "workflows/imports/files/text_reader.hpp"
#include "workflows/imports/jobs.hpp"
#include "workflows/imports/request.hpp"

namespace posada::http {
namespace {

struct ImportQuery : importing::Options {
    /// Report what would happen, and write nothing.
    std::optional<bool> dry_run;
    /// The name of a plug-in, which then gets the body as its file.
    std::optional<Line<1, 60>> importer;
    /// Each is `NAME=VALUE`, a parameter of the plug-in.
    std::optional<importing::Assignments> param;

    void check_as(importing::Kind kind, FieldErrors& errors) const {
        importing::check_assignments(kind, *this, errors);
        if (encoding && !importing::is_encoding(*encoding))
            errors.add("encoding", "must name an encoding, such as windows-1250");
        if (param && !importer) errors.add("param", "needs an importer");
        const auto has_value = [](const auto& text) { return text.contains('='); };
        if (param && !std::ranges::all_of(*param, has_value)) errors.add("param", "must be NAME=VALUE");
    }
};
BOOST_DESCRIBE_STRUCT(ImportQuery, (importing::Options), (dry_run, importer, param))

struct LodgingImportQuery : ImportQuery, workflows::SpotDefaults {
    void check(FieldErrors& errors) const { check_as(importing::Kind::lodgings, errors); }
};
BOOST_DESCRIBE_STRUCT(LodgingImportQuery, (ImportQuery, workflows::SpotDefaults), ())

struct ReservationImportQuery : ImportQuery {
    /// The id, reference or name of the lodging of the rows that name none.
    std::optional<Name> lodging;

    void check(FieldErrors& errors) const { check_as(importing::Kind::reservations, errors); }
};
BOOST_DESCRIBE_STRUCT(ReservationImportQuery, (ImportQuery), (lodging))

Result<workflows::ImporterCall> importer_call(const Call& call, const ImportQuery& query,
                                              const workflows::ImportRequest& request) {
    // Only admins may run a plug-in, because it can reach databases and services with the server's privileges.
    if (!call.caller.is(vault::Role::admin)) return refuse(Code::forbidden, "Importers are for admins.");
    std::map<std::string, std::string> values;
    for (const auto& text : query.param.value_or(importing::Assignments{})) {
        values[text.substr(0, text.find('='))] = text.substr(text.find('=') + 1);
    }
    for (auto& importer : workflows::list_importers(call.services.settings)) {
        if (importer.name.text() != query.importer->text()) continue;
        return workflows::prepare_importer(std::move(importer), request.kind, values, request.file != nullptr);
    }
    return invalid("importer", "must be the name of an installed importer");
}

std::string content_digest(const Descriptor& file) {
    constexpr std::size_t piece = std::size_t{1} << 20U;
    std::string digest;
    for (std::uint64_t at = 0, size = size_of(file); at < size; at += piece) {
        digest = Uuid{crypto::digest("", {digest, read_at(file, at, piece)})}.text();
    }
    return digest;
}

Result<Response> start_import(Call& call, const ImportQuery& query, workflows::ImportRequest request) {
    if (call.request.media_type().starts_with("multipart/")) {
        return refuse(Code::unsupported_media_type, "Send the file itself as the body, not a form that holds it.");
    }
    request.options = query;
    request.dry_run = query.dry_run.value_or(false);
    request.origin = call.origin();
    request.lodging_access = call.caller.lodging_access();
    if (call.request.spooled && size_of(*call.request.spooled) > 0) request.file = call.request.spooled;
    if (query.importer) request.importer = TRY(importer_call(call, query, request));
    if (!request.file && !request.importer) return invalid("body", "must be the file to import, which is not empty");

    vault::ImportRecord record;
    record.id = crypto::new_id<vault::ImportId>();
    record.kind = to_text(request.kind);
    record.dry_run = request.dry_run;
    record.actor = call.caller.actor();
    if (const auto once = call.idempotency()) {
        record.id = {Uuid::from_digest(once->key.bytes, Shard::catalogue)};
        record.fingerprint =
            fmt::format("{:x} {}", once->fingerprint, request.file ? content_digest(*request.file) : "");
    }
    TRY(call.services.imports.start(record, std::move(request)));
    const auto job = TRY(vault::find_import(call.services.db, record.id));
    if (job.fingerprint != record.fingerprint) {
        return refuse(Code::idempotency_key_reused, "This Idempotency-Key was used for another request.");
    }
    call.response_headers.emplace_back("Location", fmt::format("{}/imports/{}", api_prefix, job.id.text()));
    return job_answer(job, 202);
}

Result<Response> start_lodging_import(Call& call, const LodgingImportQuery& query) {
    return start_import(call, query, {.kind = importing::Kind::lodgings, .spot_defaults = query});
}

Result<Response> start_reservation_import(Call& call, const ReservationImportQuery& query) {
    if (const auto id = LodgingId::parse(query.lodging.value_or(Name{}))) TRY(check_lodging_access(call, *id));
    return start_import(call, query, {.kind = importing::Kind::reservations, .lodging = query.lodging});
}

RouteOptions upload_options(std::string_view summary, Access access) {
    return {.summary = summary,
            .access = access,
            .status = 202,
            .accepts = {"application/octet-stream", "text/csv", "application/json", "application/xml",
                        "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", "application/vnd.ms-excel",
                        "application/vnd.oasis.opendocument.spreadsheet", "application/vnd.google-earth.kml+xml"},
            .max_body = importing::max_file_bytes,
            .spool_body = true};
}

}  // namespace

void add_import_writes(RouteGroup& api) {
    api.with_query("POST", "/imports/lodgings",
                   upload_options("Start importing lodgings from the file in the body", access::admins),
                   start_lodging_import)
        .response_schema = job_schema;
    api.with_query("POST", "/imports/reservations",
                   upload_options("Start importing past reservations from the file in the body", access::hosts),
                   start_reservation_import)
        .response_schema = job_schema;
}

}  // namespace posada::http
