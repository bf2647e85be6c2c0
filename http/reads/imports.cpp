#include "http/routes.hpp"
#include "http/views/job_answer.hpp"
#include "workflows/imports/files/fields.hpp"
#include "workflows/imports/plugins.hpp"

namespace posada::http {
namespace {

/// The field names that the `map` and `set` options accept.
struct ImportFields {
    /// The fields that a file of lodgings can feed.
    std::vector<std::string> lodgings;
    /// The fields that a file of reservations can feed.
    std::vector<std::string> reservations;
};
BOOST_DESCRIBE_STRUCT(ImportFields, (), (lodgings, reservations))

Result<ImportFields> get_import_fields(Call& /*call*/, const NoInput& /*none*/) {
    ImportFields all;
    for (const auto& info : fields_of(importing::Kind::lodgings)) all.lodgings.emplace_back(info.name);
    for (const auto& info : fields_of(importing::Kind::reservations)) all.reservations.emplace_back(info.name);
    return all;
}

Result<Response> get_import(Call& call, const NoInput& /*none*/) {
    const auto id = TRY(call.id<vault::ImportId>("importId"));
    const auto job = TRY(vault::find_import(call.services.db, id));
    if (!call.caller.is(vault::Role::admin) && job.actor != call.caller.actor()) return no_such("import");
    return job_answer(job, 200);
}

Result<Page<workflows::Importer>> get_importers(Call& call, const NoInput& /*none*/) {
    return single_page(workflows::list_importers(call.services.settings));
}

}  // namespace

void add_import_reads(RouteGroup& api) {
    api.get("/imports/fields", {.summary = "The fields that a file's columns can feed", .access = access::hosts},
            get_import_fields);
    api.get("/imports/{importId}", {.summary = "An import's progress, and then its report", .access = access::hosts},
            get_import)
        .response_schema = job_schema;
    api.get("/importers", {.summary = "List the plug-in importers", .access = access::admins}, get_importers);
}

}  // namespace posada::http
