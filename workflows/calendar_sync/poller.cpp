#include "workflows/calendar_sync/poller.hpp"

namespace posada::workflows {
namespace {

/// This is longer than a fetch and a sync can take. If the node dies, the feed is due again when the lease expires.
constexpr std::chrono::minutes feed_lease{1};

}  // namespace

FeedPoller::FeedPoller(Context& context, std::stop_token stop)
    : context_(context), stop_(std::move(stop)), thread_("polling calendar feeds", [this] { return start_due(); }) {}

BackgroundTask::Pause FeedPoller::start_due() {
    using namespace std::chrono_literals;
    std::erase_if(running_, [](const auto& fetch) { return fetch.wait_for(0s) == std::future_status::ready; });
    const int vacancies = max_fetches - static_cast<int>(running_.size());
    if (vacancies > 0 && !stop_.stop_requested() && context_.commands.ready() && context_.freshness.is_caught_up()) {
        const auto now = context_.clock();
        auto due = vault::lease_due_feeds(*context_.db.lease(), vacancies, now, now + feed_lease);
        for (auto& feed : due) {
            running_.push_back(std::async(std::launch::async, [this, feed = std::move(feed)] { poll(feed); }));
        }
    }
    return running_.empty() ? 500ms : 50ms;
}

void FeedPoller::poll(const vault::FeedRecord& feed) const {
    try {
        const auto file = fetch_feed(context_.settings, feed.url.value(), stop_);
        std::chrono::seconds pause(0);
        if (!stop_.stop_requested()) {
            const auto outcome = sync_feed(context_, feed, file, {});
            const bool newly_failing = !outcome && !feed.last_error && outcome.error().code != Code::not_found;
            if (newly_failing) logging::warn("feed {} was not synced: {}", feed.id.text(), outcome.error().detail);
            pause = std::chrono::seconds(context_.settings.feed_poll_seconds);
        }
        vault::schedule_poll(*context_.db.lease(), feed, context_.clock() + pause);
    } catch (const std::exception& error) {
        logging::warn("feed {} was interrupted: {}", feed.id.text(), error.what());
    }
}

}  // namespace posada::workflows
