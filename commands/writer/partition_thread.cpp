#include "commands/writer/partition_thread.hpp"

#include <algorithm>
#include <utility>

namespace posada::commands {
namespace {

using namespace std::chrono_literals;

/// Long enough for a writer that was replaced to hear of it, before it would take the partition back.
constexpr auto pause_between_takes = 400ms;
constexpr auto pause_between_forwards = 20ms;
constexpr auto pause_between_snapshot_parts = 2ms;
constexpr std::string_view no_owner = "No node has the partition.";

void turn_away(Ticket& ticket, std::string_view reason) {
    ticket.answer(refuse(Code::unavailable, fmt::format("{} Nothing was written.", reason)));
}

std::vector<Order> take_orders(std::vector<Ticket>& tickets) {
    std::vector<Order> orders;
    orders.reserve(tickets.size());
    for (auto& ticket : tickets) orders.push_back(std::move(ticket.order));
    return orders;
}

}  // namespace

PartitionThread::PartitionThread(Partition partition, Surroundings surroundings, Forwarder& forwarder)
    : partition_(partition),
      clock_(surroundings.clock),
      forwarder_(forwarder),
      writer_(partition, std::move(surroundings)),
      thread_([this] { loop(); }) {}

PartitionThread::~PartitionThread() {
    {
        const std::scoped_lock lock(mutex_);
        stopping_ = true;
        wanted_ = false;
    }
    woken_.notify_one();
    thread_.join();
}

void PartitionThread::hold(bool wanted) {
    const std::scoped_lock lock(mutex_);
    if (wanted_.exchange(wanted) == wanted) return;
    plan_changed_ = true;
    trouble_ = {};
    woken_.notify_one();
}

void PartitionThread::submit(Ticket ticket) {
    std::unique_lock lock(mutex_);
    if (trouble_ == no_owner && forwarder_.reaches(partition_)) trouble_ = {};
    const auto trouble = queue_.size() >= max_queued ? "Too many commands are waiting." : trouble_;
    if (trouble.empty()) queue_.push_back(std::move(ticket));
    lock.unlock();
    // NOLINTNEXTLINE(bugprone-use-after-move): it was moved only if there is no trouble
    trouble.empty() ? woken_.notify_one() : turn_away(ticket, trouble);
}

void PartitionThread::withdraw_overdue() {
    const auto limit = SteadyClock::now() - Ticket::max_wait;
    std::vector<Ticket> overdue;
    {
        const std::scoped_lock lock(mutex_);
        for (; !queue_.empty() && queue_.front().queued_at < limit; queue_.pop_front()) {
            overdue.push_back(std::move(queue_.front()));
        }
    }
    for (auto& ticket : overdue) turn_away(ticket, "No writer took it up in time.");
}

void PartitionThread::loop() {
    while (!stopping_) {
        if (!wanted_) {
            let_go();
            forward_batch();
        } else if (writer_.owns()) {
            write_batch();
        } else {
            take_partition();
        }
        if (wanted_) reached_at_ = SteadyClock::now();
    }
    let_go();
    turn_all_away("The server is stopping.");
}

void PartitionThread::take_partition() {
    if (writer_.take([this] { return !wanted_; })) {
        const std::scoped_lock lock(mutex_);
        trouble_ = {};
        owning_ = true;
    } else if (wanted_) {
        turn_all_away("The log cannot be reached.");
        rest(pause_between_takes);
    }
}

void PartitionThread::write_batch() {
    // The wait is capped because the wall clock, which deadlines are in, can jump.
    const auto now = clock_();
    const auto latest = now + (writer_.is_making_snapshot() ? pause_between_snapshot_parts : 1s);
    auto tickets = next_batch(wanted_ ? std::min(writer_.next_deadline().value_or(latest), latest) - now : 0s);
    auto outcomes = writer_.run(take_orders(tickets));
    for (std::size_t i = 0; i < tickets.size(); ++i) tickets[i].answer(std::move(outcomes[i]));

    writer_.snapshot_if_due();
    if (writer_.owns()) return;
    owning_ = false;
    owning_.notify_all();
    rest(pause_between_takes);
}

void PartitionThread::let_go() {
    if (writer_.owns()) write_batch();
    owning_ = false;
    owning_.notify_all();
    writer_.retire();
}

void PartitionThread::forward_batch() {
    auto tickets = next_batch(250ms);
    if (forwarder_.reaches(partition_)) {
        reached_at_ = SteadyClock::now();
        const std::scoped_lock lock(mutex_);
        trouble_ = {};
    }
    if (!wanted_) {
        for (auto& ticket : tickets) {
            if (ticket.forwarded) turn_away(ticket, "The partition has moved.");
        }
        std::erase_if(tickets, [](const Ticket& ticket) { return ticket.forwarded; });
    }

    auto orders = take_orders(tickets);
    auto outcomes = orders.empty() || wanted_ ? Outcomes{} : forwarder_.forward(partition_, orders);
    for (std::size_t i = 0; i < outcomes.size(); ++i) tickets[i].answer(std::move(outcomes[i]));
    {
        const std::scoped_lock lock(mutex_);
        for (auto i = tickets.size(); i-- > outcomes.size();) {
            tickets[i].order = std::move(orders[i]);
            queue_.push_front(std::move(tickets[i]));
        }
    }
    if (!outcomes.empty() || wanted_) return;
    if (SteadyClock::now() - reached_at_ > Ticket::max_wait) turn_all_away(no_owner);
    if (!tickets.empty()) rest(pause_between_forwards);
}

std::vector<Ticket> PartitionThread::next_batch(std::chrono::microseconds patience) {
    std::unique_lock lock(mutex_);
    woken_.wait_for(lock, patience, [&] { return stopping_ || plan_changed_ || !queue_.empty(); });
    plan_changed_ = false;
    std::vector<Ticket> tickets;
    tickets.reserve(std::min(queue_.size(), max_batch));
    for (; !queue_.empty() && tickets.size() < max_batch; queue_.pop_front()) {
        tickets.push_back(std::move(queue_.front()));
    }
    return tickets;
}

void PartitionThread::rest(std::chrono::milliseconds time) {
    std::unique_lock lock(mutex_);
    woken_.wait_for(lock, time, [&] { return stopping_ || plan_changed_; });
    plan_changed_ = false;
}

void PartitionThread::turn_all_away(std::string_view reason) {
    std::unique_lock lock(mutex_);
    // The plan may have changed since the trouble was found.
    if (plan_changed_ && !stopping_) return;
    trouble_ = reason;
    auto waiting = std::exchange(queue_, {});
    lock.unlock();
    for (auto& ticket : waiting) turn_away(ticket, reason);
}

}  // namespace posada::commands
