#pragma once

#include "cli/command_line.hpp"
#include "infra/postgres/private_cluster.hpp"
#include "infra/settings.hpp"

// For the subcommands that run on the server's side, with its settings.
namespace posada::cli {

/// Every setting as an option.
std::vector<Option> setting_options();
/// Those that say where the database and the log are, followed by the subcommand's own.
std::vector<Option> storage_options(const std::vector<Option>& own = {});

/// Settings with a database that answers.
struct Storage {
    Settings settings;
    /// If there was no URL, and the data folder's cluster had to be started.
    std::unique_ptr<pg::PrivateCluster> cluster;
};

/// For the server: it makes the data folder's cluster if need be, and has it to itself.
Result<Storage> open_storage(const Arguments& arguments);
/// For a tool: it shares the cluster of a running server, and refuses a folder that has none.
Result<Storage> attach_storage(const Arguments& arguments);

}  // namespace posada::cli
