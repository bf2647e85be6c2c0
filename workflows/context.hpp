#pragma once

#include "commands/writer/command_bus.hpp"
#include "events/event_log.hpp"
#include "infra/freshness.hpp"
#include "infra/settings.hpp"
#include "infra/vault/keys.hpp"
#include "infra/vault/secrets.hpp"

namespace posada::workflows {

/// The parts of a running node that a workflow may use. node/node.cpp owns them.
struct Context {
    const Settings& settings;
    /// Its search path is the read models' schema, so the vault's tables must be named in full.
    pg::Pool& db;
    EventLog& log;
    commands::CommandBus& commands;
    Freshness& freshness;
    const vault::Secrets& secrets;
    vault::KeyStock& keys;
    Clock clock;
};

}  // namespace posada::workflows
