#include "commands/command_bus.hpp"

#include <map>

namespace posada::commands {
namespace {

/// The spot that a command wants to put a lodging in, and where the catalogue's answer goes.
struct SpotQuestion {
    SpotId spot;
    bool* listed;
};

std::optional<SpotQuestion> spot_question(Command& command) {
    if (auto* add = std::get_if<RegisterLodging>(&command)) {
        return SpotQuestion{.spot = add->lodging.spot_id, .listed = &add->spot_listed};
    }
    if (auto* edit = std::get_if<EditLodging>(&command); edit != nullptr && edit->changes.spot_id) {
        return SpotQuestion{.spot = *edit->changes.spot_id, .listed = &edit->spot_listed};
    }
    return std::nullopt;
}

}  // namespace

Result<Receipt> CommandBus::execute(Order order) {
    std::vector<Order> one;
    one.push_back(std::move(order));
    return std::move(execute_all(std::move(one)).front());
}

std::vector<Result<Receipt>> CommandBus::execute_all(std::vector<Order> orders) {
    std::map<SpotId, bool> listed;
    for (auto& order : orders) {
        const auto question = spot_question(order.command);
        if (!question) continue;
        if (!listed.contains(question->spot)) {
            const auto answer = deliver({{.command = CheckSpot{question->spot}}}).front();
            if (!answer && answer.error().code != Code::not_found) {
                return {orders.size(), refuse(Code::unavailable, "The catalogue did not answer. Nothing was written.")};
            }
            listed[question->spot] = answer.has_value();
        }
        *question->listed = listed[question->spot];
    }
    return deliver(std::move(orders));
}

}  // namespace posada::commands
