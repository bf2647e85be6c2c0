#pragma once

#include "commands/writer/command_bus.hpp"
#include "domain/unicode.hpp"
#include "infra/crypto.hpp"

// Helpers that seed a new installation. If a start is interrupted, the next one completes the seeding, so every step
// must be idempotent.
namespace posada::node {

/// Derives an id from a name. The id is the same every time, and in every installation.
template <class AnyId>
AnyId id_by_name(std::string_view kind, std::string_view name, std::optional<Shard> shard = Shard::catalogue) {
    const Uuid digest{crypto::digest("", {kind, fold(name)})};
    return {Uuid::from_digest(digest.bytes, shard.value_or(digest.shard()))};
}

/// Runs the commands, ignoring the errors that mean a command has been run before.
Result<> add_once(commands::CommandBus& bus, std::vector<commands::Command> additions);
Result<RegionId> add_region_once(commands::CommandBus& bus, const Name& name);

}  // namespace posada::node
