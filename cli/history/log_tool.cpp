#include "cli/history/log_tool.hpp"

#include "infra/log/open_log.hpp"

namespace posada::cli {

Result<AttachedLog> AttachedLog::open(const Arguments& arguments) {
    AttachedLog attached{.storage = TRY(attach_storage(arguments))};
    pg::Pool vault(attached.database_url(), "", 1);
    attached.log = TRY(attach_log(attached.storage.settings, vault));
    return attached;
}

std::vector<Option> log_tool_options(std::vector<Option> own) {
    own.push_back({.name = "json", .help = "Print JSON, for programs", .kind = Option::Kind::flag});
    return storage_options(own);
}

}  // namespace posada::cli
