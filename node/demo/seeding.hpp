#pragma once

#include "commands/writer/command_bus.hpp"
#include "domain/unicode.hpp"
#include "infra/crypto.hpp"

// For what a new installation is given. A start that was cut short is completed by the next, so each step must be
// harmless to take twice.
namespace posada::node {

/// The same each time, and in every installation.
template <class AnyId>
AnyId id_by_name(std::string_view kind, std::string_view name, std::optional<Shard> shard = Shard::catalogue) {
    const Uuid digest{crypto::digest("", {kind, fold(name)})};
    return {Uuid::from_digest(digest.bytes, shard.value_or(digest.shard()))};
}

/// Runs the commands, passing over those that have been run before.
Result<> add_once(commands::CommandBus& bus, std::vector<commands::Command> additions);
Result<RegionId> add_region_once(commands::CommandBus& bus, const Name& name);

}  // namespace posada::node
