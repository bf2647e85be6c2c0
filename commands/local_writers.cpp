#include "commands/local_writers.hpp"

#include <algorithm>

namespace posada::commands {

LocalWriters::LocalWriters(const Surroundings& surroundings) {
    for (Partition partition = 0; partition < surroundings.log.partitions(); ++partition) {
        writers_.emplace_back(partition, surroundings);
    }
}

bool LocalWriters::ready() const {
    return std::ranges::all_of(writers_, &WriterThread::ready);
}

std::vector<Result<Receipt>> LocalWriters::deliver(std::vector<Order> orders) {
    std::vector<std::shared_ptr<Ticket>> tickets;
    tickets.reserve(orders.size());
    for (auto& order : orders) {
        auto& writer = writers_[partition_of(target_of(order.command).shard(), static_cast<int>(writers_.size()))];
        writer.submit(tickets.emplace_back(std::make_shared<Ticket>(std::move(order))));
    }
    std::vector<Result<Receipt>> outcomes;
    outcomes.reserve(tickets.size());
    for (const auto& ticket : tickets) outcomes.push_back(ticket->wait());
    return outcomes;
}

}  // namespace posada::commands
