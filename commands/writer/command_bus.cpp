#include "commands/writer/command_bus.hpp"

#include <future>
#include <map>

namespace posada::commands {
namespace {

/// The spot that a command wants to put a lodging in, and the flag that receives the result of CheckSpot.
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

CommandBus::CommandBus(const WriterDependencies& dependencies, Forwarder& forwarder) : forwarder_(forwarder) {
    for (Partition number = 0; number < dependencies.log.partitions(); ++number) {
        partitions_.emplace_back(number, dependencies, forwarder);
    }
    timeout_thread_ = std::jthread([this](const std::stop_token& stop) { reject_overdue_until(stop); });
}

Result<CommandResult> CommandBus::execute(CommandRequest request) {
    std::vector<CommandRequest> one;
    one.push_back(std::move(request));
    return std::move(execute_all(std::move(one)).front());
}

Outcomes CommandBus::execute_all(std::vector<CommandRequest> requests) {
    std::map<SpotId, bool> listed;
    for (auto& request : requests) {
        const auto question = spot_question(request.command);
        if (!question) continue;
        if (!listed.contains(question->spot)) {
            const auto answer = deliver({{.command = CheckSpot{question->spot}}}).front();
            if (!answer && answer.error().code != Code::not_found) {
                return {requests.size(),
                        refuse(Code::unavailable, "The catalogue did not answer. Nothing was written.")};
            }
            listed[question->spot] = answer.has_value();
        }
        *question->listed = listed[question->spot];
    }
    return deliver(std::move(requests));
}

void CommandBus::submit(QueuedCommand queued) {
    auto& thread = partition(partition_of(target_of(queued.request.command).shard(), partitions()));
    thread.submit(std::move(queued));
}

void CommandBus::submit_all(std::vector<CommandRequest> requests, bool forwarded,
                            std::function<void(Outcomes)> answer) {
    struct Gathering {
        Outcomes outcomes;
        std::atomic<std::size_t> missing;
        std::function<void(Outcomes)> answer;
    };
    const auto all = std::make_shared<Gathering>(Outcomes(requests.size()), requests.size(), std::move(answer));
    if (requests.empty()) all->answer({});
    for (std::size_t i = 0; i < requests.size(); ++i) {
        const auto gather = [all, i](Result<CommandResult> outcome) {
            all->outcomes[i] = std::move(outcome);
            if (--all->missing == 0) all->answer(std::move(all->outcomes));
        };
        submit({.request = std::move(requests[i]), .answer = gather, .forwarded = forwarded});
    }
}

bool CommandBus::ready() const {
    for (Partition number = 0; const auto& thread : partitions_) {
        if (thread.holds() ? !thread.writes() : !forwarder_.reaches(number)) return false;
        ++number;
    }
    return true;
}

Outcomes CommandBus::deliver(std::vector<CommandRequest> requests) {
    const auto promise = std::make_shared<std::promise<Outcomes>>();
    auto outcomes = promise->get_future();
    submit_all(std::move(requests), false, [promise](Outcomes all) { promise->set_value(std::move(all)); });
    return outcomes.get();
}

void CommandBus::reject_overdue_until(const std::stop_token& stop) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any stopped;
    while (!stopped.wait_for(lock, stop, std::chrono::milliseconds(100), [&] { return stop.stop_requested(); })) {
        for (auto& thread : partitions_) thread.reject_overdue();
    }
}

}  // namespace posada::commands
