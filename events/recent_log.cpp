#include "events/recent_log.hpp"

#include <condition_variable>
#include <deque>
#include <mutex>
#include <optional>
#include <utility>

namespace posada {
namespace {

/// Caches the latest events of a partition while an appender in this process owns it.
class RecentTail {
public:
    static constexpr std::size_t max_entries = 32'768;
    static constexpr std::size_t max_bytes = std::size_t{32} << 20U;
    static constexpr std::chrono::seconds max_age{2};

    struct Stretch {
        std::vector<Entry> entries;
        Bookmark end;
    };

    void begin(const void* owner, Bookmark end) {
        const std::scoped_lock lock(mutex_);
        forget_before(SteadyClock::time_point::max());
        owner_ = owner;
        end_ = end;
        grown_.notify_all();
    }

    void end(const void* owner) {
        const std::scoped_lock lock(mutex_);
        if (owner_ != owner) return;
        forget_before(SteadyClock::time_point::max());
        owner_ = nullptr;
        grown_.notify_all();
    }

    void add(const void* owner, std::span<const Entry> entries, Bookmark end) {
        const auto now = SteadyClock::now();
        const std::scoped_lock lock(mutex_);
        if (owner_ != owner) return;
        for (const auto& entry : entries) {
            kept_.emplace_back(
                now, std::make_shared<const Entry>(end_.position++, entry.remaining, entry.body, entry.decoded));
            bytes_ += entry.body.size();
        }
        end_ = end;
        forget_before(now - max_age);
        grown_.notify_all();
    }

    /// Returns the cached entries starting at `from`, or empty if that position is not cached.
    std::optional<Stretch> read(Position from, std::size_t max, std::chrono::milliseconds timeout) {
        std::unique_lock lock(mutex_);
        grown_.wait_for(lock, timeout, [&] { return owner_ == nullptr || end_.position != from; });
        const auto first = std::ssize(kept_) - (end_.position - from);
        if (owner_ == nullptr || first < 0 || from > end_.position) return std::nullopt;

        std::vector<std::shared_ptr<const Entry>> found;
        for (auto each = kept_.begin() + first; each != kept_.end(); ++each) {
            if (found.size() >= max && found.back()->remaining == 0) break;
            found.push_back(each->second);
        }
        // One owner's records are contiguous, so the offset moves in step with the position.
        const auto short_by = end_.position - from - std::ssize(found);
        Stretch stretch{
            .end = {.position = end_.position - short_by, .offset = end_.offset - short_by, .claim = end_.claim}};
        forget_before(SteadyClock::now() - max_age);
        lock.unlock();

        stretch.entries.reserve(found.size());
        for (const auto& entry : found) stretch.entries.push_back(*entry);
        return stretch;
    }

private:
    using SteadyClock = std::chrono::steady_clock;

    void forget_before(SteadyClock::time_point limit) {
        while (!kept_.empty() && (kept_.front().first < limit || kept_.size() > max_entries || bytes_ > max_bytes)) {
            bytes_ -= kept_.front().second->body.size();
            kept_.pop_front();
        }
    }

    std::mutex mutex_;
    std::condition_variable grown_;
    const void* owner_ = nullptr;
    Bookmark end_;
    std::deque<std::pair<SteadyClock::time_point, std::shared_ptr<const Entry>>> kept_;
    std::size_t bytes_ = 0;
};

class RecentAppender final : public Appender {
public:
    RecentAppender(std::unique_ptr<Appender> appender, RecentTail& tail) : appender_(std::move(appender)), tail_(tail) {
        tail_.begin(this, appender_->bookmark());
    }
    ~RecentAppender() override { tail_.end(this); }

    Result<> append(std::span<const Entry> entries) override {
        TRY(ending_on_failure(appender_->append(entries)));
        tail_.add(this, entries, appender_->bookmark());
        return {};
    }
    Result<> confirm() override { return ending_on_failure(appender_->confirm()); }
    [[nodiscard]] Bookmark bookmark() const override { return appender_->bookmark(); }

private:
    Result<> ending_on_failure(Result<> outcome) {
        if (!outcome) tail_.end(this);
        return outcome;
    }

    std::unique_ptr<Appender> appender_;
    RecentTail& tail_;
};

class RecentReader final : public LogReader {
public:
    RecentReader(EventLog& log, Partition partition, RecentTail& tail, Bookmark from)
        : log_(log), partition_(partition), tail_(tail), bookmark_(from) {}

    Result<std::vector<Entry>> read(std::size_t max, std::chrono::milliseconds timeout) override {
        auto stretch = tail_.read(bookmark_.position, max, timeout);
        if (stretch && (!stretch->entries.empty() || TRY(log_ends_at(stretch->end.offset)))) {
            // Close the log's own reader, which would keep fetching records that nobody reads.
            if (std::exchange(fetching_, false)) reader_.reset();
            bookmark_ = stretch->end;
            return std::move(stretch->entries);
        }

        if (!std::exchange(fetching_, true)) reader_ = log_.reader(partition_, bookmark_);
        auto entries = TRY(reader_->read(max, timeout));
        bookmark_ = reader_->bookmark();
        return entries;
    }

    [[nodiscard]] Bookmark bookmark() const override { return bookmark_; }
    [[nodiscard]] Offset reached() const override { return fetching_ ? reader_->reached() : bookmark_.offset; }
    Result<Offset> end() override {
        if (!reader_) reader_ = log_.reader(partition_, bookmark_);
        last_end_ = TRY(reader_->end());
        asked_at_ = std::chrono::steady_clock::now();
        return last_end_;
    }

private:
    /// Whether the log has no records beyond `offset`. A replaced writer may not know it yet, so an idle cache is
    /// checked against the log once per second.
    Result<bool> log_ends_at(Offset offset) {
        if (std::chrono::steady_clock::now() - asked_at_ > std::chrono::seconds(1)) TRY(end());
        return last_end_ <= offset;
    }

    EventLog& log_;
    Partition partition_;
    RecentTail& tail_;
    Bookmark bookmark_;
    std::unique_ptr<LogReader> reader_;
    /// Whether `reader_` is positioned at the bookmark. If not, it is only used to find the end of the log.
    bool fetching_ = false;
    Offset last_end_;
    std::chrono::steady_clock::time_point asked_at_;
};

class RecentLog final : public EventLog {
public:
    explicit RecentLog(std::unique_ptr<EventLog> log) : log_(std::move(log)), tails_(log_->partitions()) {}

    [[nodiscard]] int partitions() const override { return log_->partitions(); }
    [[nodiscard]] bool is_embedded() const override { return log_->is_embedded(); }

    std::unique_ptr<LogReader> reader(Partition partition, Bookmark from) override {
        return std::make_unique<RecentReader>(*log_, partition, tails_.at(partition), from);
    }

    Result<std::unique_ptr<Appender>> take(Partition partition, Bookmark from, const EntryHandler& replay) override {
        auto appender = TRY(log_->take(partition, from, replay));
        return std::make_unique<RecentAppender>(std::move(appender), tails_.at(partition));
    }

private:
    std::unique_ptr<EventLog> log_;
    std::vector<RecentTail> tails_;
};

}  // namespace

std::unique_ptr<EventLog> with_recent_events_in_memory(std::unique_ptr<EventLog> log) {
    return std::make_unique<RecentLog>(std::move(log));
}

}  // namespace posada
