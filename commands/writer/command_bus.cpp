#include "commands/writer/command_bus.hpp"

#include <future>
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

CommandBus::CommandBus(const Surroundings& surroundings, Forwarder& forwarder) : forwarder_(forwarder) {
    for (Partition number = 0; number < surroundings.log.partitions(); ++number) {
        partitions_.emplace_back(number, surroundings, forwarder);
    }
    timekeeper_ = std::jthread([this](const std::stop_token& stop) { withdraw_overdue_until(stop); });
}

Result<Receipt> CommandBus::execute(Order order) {
    std::vector<Order> one;
    one.push_back(std::move(order));
    return std::move(execute_all(std::move(one)).front());
}

Outcomes CommandBus::execute_all(std::vector<Order> orders) {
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

void CommandBus::submit(Ticket ticket) {
    auto& thread = partition(partition_of(target_of(ticket.order.command).shard(), partitions()));
    thread.submit(std::move(ticket));
}

void CommandBus::submit_all(std::vector<Order> orders, bool forwarded, std::function<void(Outcomes)> answer) {
    struct Gathering {
        Outcomes outcomes;
        std::atomic<std::size_t> missing;
        std::function<void(Outcomes)> answer;
    };
    const auto all = std::make_shared<Gathering>(Outcomes(orders.size()), orders.size(), std::move(answer));
    if (orders.empty()) all->answer({});
    for (std::size_t i = 0; i < orders.size(); ++i) {
        const auto gather = [all, i](Result<Receipt> outcome) {
            all->outcomes[i] = std::move(outcome);
            if (--all->missing == 0) all->answer(std::move(all->outcomes));
        };
        submit({.order = std::move(orders[i]), .answer = gather, .forwarded = forwarded});
    }
}

bool CommandBus::ready() const {
    for (Partition number = 0; const auto& thread : partitions_) {
        if (thread.holds() ? !thread.writes() : !forwarder_.reaches(number)) return false;
        ++number;
    }
    return true;
}

Outcomes CommandBus::deliver(std::vector<Order> orders) {
    const auto promise = std::make_shared<std::promise<Outcomes>>();
    auto outcomes = promise->get_future();
    submit_all(std::move(orders), false, [promise](Outcomes all) { promise->set_value(std::move(all)); });
    return outcomes.get();
}

void CommandBus::withdraw_overdue_until(const std::stop_token& stop) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any stopped;
    while (!stopped.wait_for(lock, stop, std::chrono::milliseconds(100), [&] { return stop.stop_requested(); })) {
        for (auto& thread : partitions_) thread.withdraw_overdue();
    }
}

}  // namespace posada::commands
