#pragma once

#include "cli/command_line.hpp"
#include "infra/postgres/private_cluster.hpp"
#include "infra/settings.hpp"

// Helpers for the subcommands that run on the server's machine, with its settings.
namespace posada::cli {

/// Every setting as an option.
std::vector<Option> setting_options();
/// The options that locate the database and the log, followed by the subcommand's own.
std::vector<Option> storage_options(const std::vector<Option>& own = {});

/// The settings, with the URL of a database to use.
struct Storage {
    Settings settings;
    /// It is set if no URL was given and the data folder's PostgreSQL cluster had to be started.
    std::unique_ptr<pg::PrivateCluster> cluster;
};

/// Opens the storage for the server. It creates the data folder's cluster if necessary, and uses it exclusively.
Result<Storage> open_storage(const Arguments& arguments);
/// Opens the storage for a tool. It shares a running server's cluster, or else starts the folder's existing one. It
/// fails if the folder has no cluster.
Result<Storage> attach_storage(const Arguments& arguments);

}  // namespace posada::cli
