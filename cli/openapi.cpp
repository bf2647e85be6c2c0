#include "cli/subcommands.hpp"
#include "http/openapi/document.hpp"
#include "http/routes.hpp"

namespace posada::cli {

void add_openapi(Subcommands& all) {
    all.push_back({.name = "openapi",
                   .help = "Print the OpenAPI document, as /openapi.json serves it",
                   .run = [](const Arguments&) {
                       fmt::print("{}\n", json::write(http::openapi_document(http::routes())));
                       return exit_status::ok;
                   }});
}

}  // namespace posada::cli
