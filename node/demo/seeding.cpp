#include "node/demo/seeding.hpp"

namespace posada::node {

Result<> add_once(commands::CommandBus& bus, std::vector<commands::Command> additions) {
    std::vector<commands::CommandRequest> requests;
    requests.reserve(additions.size());
    for (auto& command : additions) requests.push_back({.command = std::move(command)});
    for (const auto& outcome : bus.execute_all(std::move(requests))) {
        if (!outcome && outcome.error().code != Code::name_taken && outcome.error().code != Code::already_reviewed) {
            return std::unexpected(outcome.error());
        }
    }
    return {};
}

Result<RegionId> add_region_once(commands::CommandBus& bus, const Name& name) {
    const auto id = id_by_name<RegionId>("region", name);
    TRY(add_once(bus, {commands::AddRegion{.id = id, .name = name}}));
    return id;
}

}  // namespace posada::node
