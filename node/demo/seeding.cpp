#include "node/demo/seeding.hpp"

namespace posada::node {

Result<> add_once(commands::CommandBus& bus, std::vector<commands::Command> additions) {
    std::vector<commands::CommandRequest> requests;
    requests.reserve(additions.size());
    for (auto& command : additions) {
        // Version 0 matches only a reservation that does not exist yet.
        auto if_match =
            std::holds_alternative<commands::Book>(command) ? std::vector{Version(0)} : std::vector<Version>{};
        requests.push_back({.command = std::move(command), .if_match = std::move(if_match)});
    }
    constexpr std::array done_before{Code::name_taken, Code::already_reviewed, Code::precondition_failed,
                                     Code::sold_out};
    for (const auto& outcome : bus.execute_all(std::move(requests))) {
        if (!outcome && std::ranges::count(done_before, outcome.error().code) == 0)
            return std::unexpected(outcome.error());
    }
    return {};
}

Result<RegionId> add_region_once(commands::CommandBus& bus, const Name& name) {
    const auto id = id_by_name<RegionId>("region", name);
    TRY(add_once(bus, {commands::AddRegion{.id = id, .name = name}}));
    return id;
}

}  // namespace posada::node
