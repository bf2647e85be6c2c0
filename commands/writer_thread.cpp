#include "commands/writer_thread.hpp"

namespace posada::commands {
namespace {

using namespace std::chrono_literals;

constexpr auto pause_between_takes = 250ms;

void turn_away(Ticket& ticket, std::string_view reason) {
    if (ticket.pick_up()) ticket.answer(refuse(Code::unavailable, fmt::format("{} Nothing was written.", reason)));
}

}  // namespace

Result<Receipt> Ticket::wait() {
    if (future_.wait_until(pick_up_by_) == std::future_status::timeout) turn_away(*this, "The writer is busy.");
    return future_.get();
}

std::optional<Order> Ticket::pick_up() {
    return taken_.exchange(true) ? std::nullopt : std::optional(std::move(order_));
}

WriterThread::WriterThread(Partition partition, Surroundings surroundings)
    : clock_(surroundings.clock), writer_(partition, std::move(surroundings)), thread_([this] { loop(); }) {}

WriterThread::~WriterThread() {
    {
        const std::scoped_lock lock(mutex_);
        stopping_ = true;
    }
    woken_.notify_one();
    thread_.join();
}

void WriterThread::submit(std::shared_ptr<Ticket> ticket) {
    std::unique_lock lock(mutex_);
    if (phase_ == Phase::down || stopping_) {
        turn_away(*ticket, "The log cannot be reached.");
    } else if (queue_.size() >= max_queued) {
        turn_away(*ticket, "Too many commands are waiting.");
    } else {
        queue_.push_back(std::move(ticket));
        lock.unlock();
        woken_.notify_one();
    }
}

void WriterThread::loop() {
    while (writer_.owns() || regain_partition()) {
        const auto tickets = next_batch();
        run(tickets);
        const std::scoped_lock lock(mutex_);
        if (stopping_ && queue_.empty()) return;
    }
}

/// False if it was stopped first.
bool WriterThread::regain_partition() {
    phase_ = Phase::taking;
    while (!writer_.take()) {
        std::unique_lock lock(mutex_);
        phase_ = Phase::down;
        for (const auto& ticket : std::exchange(queue_, {})) turn_away(*ticket, "The log cannot be reached.");
        if (woken_.wait_for(lock, pause_between_takes, [&] { return stopping_; })) return false;
    }
    phase_ = Phase::owning;
    return true;
}

std::vector<std::shared_ptr<Ticket>> WriterThread::next_batch() {
    // The wait is capped because the wall clock, which deadlines are in, can jump.
    const auto now = clock_();
    const auto until_deadline = std::min(writer_.next_deadline().value_or(now + 1s), now + 1s) - now;
    std::unique_lock lock(mutex_);
    woken_.wait_for(lock, until_deadline, [&] { return stopping_ || !queue_.empty(); });
    std::vector<std::shared_ptr<Ticket>> tickets;
    for (; !queue_.empty() && tickets.size() < max_batch; queue_.pop_front()) {
        tickets.push_back(std::move(queue_.front()));
    }
    return tickets;
}

void WriterThread::run(const std::vector<std::shared_ptr<Ticket>>& tickets) {
    std::vector<Ticket*> waiting;
    std::vector<Order> orders;
    orders.reserve(tickets.size());
    for (const auto& ticket : tickets) {
        if (auto order = ticket->pick_up()) {
            orders.push_back(*std::move(order));
            waiting.push_back(ticket.get());
        }
    }
    auto outcomes = writer_.run(orders);
    for (std::size_t i = 0; i < waiting.size(); ++i) waiting[i]->answer(std::move(outcomes[i]));
}

}  // namespace posada::commands
