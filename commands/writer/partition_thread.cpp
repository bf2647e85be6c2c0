#include "commands/writer/partition_thread.hpp"

#include <algorithm>
#include <utility>

namespace posada::commands {
namespace {

using namespace std::chrono_literals;

/// Long enough for a replaced writer to learn that the partition has moved, before it tries to take it back.
constexpr auto pause_between_takes = 400ms;
constexpr auto pause_between_forwards = 20ms;
constexpr auto pause_while_tidying = 2ms;
constexpr std::string_view no_owner = "No node has the partition.";
constexpr std::string_view moved = "The partition has moved.";

void reject(QueuedCommand& queued, std::string_view reason) {
    queued.answer(refuse(Code::unavailable, fmt::format("{} Nothing was written.", reason)));
}

/// Whether the node that a command was forwarded to gave up the partition before it came to that command.
bool came_too_late(const Result<CommandResult>& outcome) {
    return !outcome && outcome.error().code == Code::unavailable && outcome.error().detail.starts_with(moved);
}

std::vector<CommandRequest> take_requests(std::vector<QueuedCommand>& batch) {
    std::vector<CommandRequest> requests;
    requests.reserve(batch.size());
    for (auto& queued : batch) requests.push_back(std::move(queued.request));
    return requests;
}

}  // namespace

PartitionThread::PartitionThread(Partition partition, WriterDependencies dependencies, Forwarder& forwarder)
    : partition_(partition),
      clock_(dependencies.clock),
      forwarder_(forwarder),
      writer_(partition, std::move(dependencies)),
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
    assignment_changed_ = true;
    rejection_reason_ = {};
    woken_.notify_one();
}

void PartitionThread::submit(QueuedCommand queued) {
    std::unique_lock lock(mutex_);
    if (rejection_reason_ == no_owner && forwarder_.reaches(partition_)) rejection_reason_ = {};
    const auto reason = queue_.size() >= max_queued ? "Too many commands are waiting." : rejection_reason_;
    if (reason.empty()) queue_.push_back(std::move(queued));
    lock.unlock();
    // NOLINTNEXTLINE(bugprone-use-after-move): it was moved only if `reason` is empty
    reason.empty() ? woken_.notify_one() : reject(queued, reason);
}

void PartitionThread::reject_overdue() {
    const auto limit = SteadyClock::now() - QueuedCommand::max_wait;
    std::vector<QueuedCommand> overdue;
    {
        const std::scoped_lock lock(mutex_);
        for (; !queue_.empty() && queue_.front().queued_at < limit; queue_.pop_front()) {
            overdue.push_back(std::move(queue_.front()));
        }
    }
    for (auto& queued : overdue) reject(queued, "No writer took it up in time.");
}

void PartitionThread::loop() {
    while (!stopping_) {
        if (!wanted_) {
            release();
            forward_batch();
        } else if (writer_.owns()) {
            write_batch();
        } else {
            take_partition();
        }
        if (wanted_) reached_at_ = SteadyClock::now();
    }
    release();
    reject_all("The server is stopping.");
}

void PartitionThread::take_partition() {
    if (writer_.take([this] { return !wanted_; })) {
        const std::scoped_lock lock(mutex_);
        rejection_reason_ = {};
        owning_ = true;
    } else if (wanted_) {
        halted_ = writer_.has_halted();
        reject_all(halted_ ? Writer::halted_reason : "The log cannot be reached.");
        pause(pause_between_takes);
    }
}

void PartitionThread::write_batch() {
    // The wait is capped because deadlines use the wall clock, which can jump.
    const auto now = clock_();
    const auto latest = now + (writer_.is_tidying() ? pause_while_tidying : 1s);
    auto batch = next_batch(wanted_ ? std::min(writer_.next_deadline().value_or(latest), latest) - now : 0s);
    auto outcomes = writer_.run(take_requests(batch));
    for (std::size_t i = 0; i < batch.size(); ++i) batch[i].answer(std::move(outcomes[i]));

    writer_.tidy();
    if (writer_.owns()) return;
    owning_ = false;
    owning_.notify_all();
    pause(pause_between_takes);
}

void PartitionThread::release() {
    if (writer_.owns()) write_batch();
    owning_ = false;
    owning_.notify_all();
    writer_.retire();
}

void PartitionThread::forward_batch() {
    auto batch = next_batch(250ms);
    if (forwarder_.reaches(partition_)) {
        reached_at_ = SteadyClock::now();
        const std::scoped_lock lock(mutex_);
        rejection_reason_ = {};
    }
    if (!wanted_) {
        for (auto& queued : batch) {
            if (queued.forwarded) reject(queued, moved);
        }
        std::erase_if(batch, [](const QueuedCommand& queued) { return queued.forwarded; });
    }

    auto requests = take_requests(batch);
    auto outcomes = requests.empty() || wanted_ ? Outcomes{} : forwarder_.forward(partition_, requests);
    // Commands that came too late go back into the queue, and wait there for the partition's next node.
    while (!outcomes.empty() && came_too_late(outcomes.back())) outcomes.pop_back();
    for (std::size_t i = 0; i < outcomes.size(); ++i) batch[i].answer(std::move(outcomes[i]));
    {
        const std::scoped_lock lock(mutex_);
        for (auto i = batch.size(); i-- > outcomes.size();) {
            batch[i].request = std::move(requests[i]);
            queue_.push_front(std::move(batch[i]));
        }
    }
    if (!outcomes.empty() || wanted_) return;
    if (SteadyClock::now() - reached_at_ > QueuedCommand::max_wait) reject_all(no_owner);
    if (!batch.empty()) pause(pause_between_forwards);
}

std::vector<QueuedCommand> PartitionThread::next_batch(std::chrono::microseconds timeout) {
    std::unique_lock lock(mutex_);
    woken_.wait_for(lock, timeout, [&] { return stopping_ || assignment_changed_ || !queue_.empty(); });
    assignment_changed_ = false;
    std::vector<QueuedCommand> batch;
    batch.reserve(std::min(queue_.size(), max_batch));
    for (; !queue_.empty() && batch.size() < max_batch; queue_.pop_front()) {
        batch.push_back(std::move(queue_.front()));
    }
    return batch;
}

void PartitionThread::pause(std::chrono::milliseconds time) {
    std::unique_lock lock(mutex_);
    woken_.wait_for(lock, time, [&] { return stopping_ || assignment_changed_; });
    assignment_changed_ = false;
}

void PartitionThread::reject_all(std::string_view reason) {
    std::unique_lock lock(mutex_);
    // The partition's assignment may have changed since the failure, in which case the reason no longer applies.
    if (assignment_changed_ && !stopping_) return;
    rejection_reason_ = reason;
    auto waiting = std::exchange(queue_, {});
    lock.unlock();
    for (auto& queued : waiting) reject(queued, reason);
}

}  // namespace posada::commands
