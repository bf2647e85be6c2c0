#include "workflows/payments/poller.hpp"

#include "infra/logging.hpp"
#include "workflows/payments/account_work.hpp"

namespace posada::workflows {
namespace {

constexpr int max_followed = 10'000;
constexpr std::size_t max_accounts_at_once = 16;
/// The request that asks for a refund sends it itself, and has this long to do so.
constexpr std::chrono::seconds refund_left_to_staff{12};

/// A guest is likely to be waiting in the first hour.
std::chrono::steady_clock::duration poll_pause(std::chrono::steady_clock::duration age) {
    using namespace std::chrono_literals;
    return std::clamp<std::chrono::steady_clock::duration>(age / 5, 2s, age < 1h ? 30s : 600s);
}

}  // namespace

PaymentPoller::PaymentPoller(Context& context, std::stop_token stop)
    : context_(context), stop_(std::move(stop)), thread_("following payments", [this] { return start_due(); }) {}

BackgroundTask::Pause PaymentPoller::start_due() {
    using namespace std::chrono_literals;
    std::erase_if(running_, [](const auto& each) { return each.second.wait_for(0s) == std::future_status::ready; });
    const auto& freshness = context_.freshness;
    // Before the first event there may be no tables yet.
    const bool is_ready =
        freshness.readable().partition_count() > 0 && freshness.is_caught_up() && context_.commands.ready();
    if (!is_ready || stop_.stop_requested()) return 1s;
    for (auto& due : take_due()) {
        const auto account = due.first;
        running_[account] =
            std::async(std::launch::async, [this, account, jobs = std::move(due.second)] { work(account, jobs); });
    }
    delete_unneeded_keys();
    return schedules_.empty() ? 1000ms : 500ms;
}

std::map<vault::PaymentAccount, std::vector<PaymentPoller::Job>> PaymentPoller::take_due() {
    const auto now = std::chrono::steady_clock::now();
    std::map<std::string, Schedule> next;
    std::multimap<SteadyTime, std::tuple<Schedule*, vault::PaymentAccount, Job>> waiting;
    const auto consider = [&](const std::string& key, vault::PaymentAccount account, Job job, SteadyTime first_due) {
        const auto known = schedules_.find(key);
        auto& schedule = next[key] = known != schedules_.end() ? known->second : Schedule{now, first_due};
        if (schedule.due <= now && !running_.contains(account))
            waiting.emplace(schedule.due, std::tuple(&schedule, account, std::move(job)));
    };
    const auto db = context_.db.lease();
    for (const auto& each : queries::unfinished_refunds(*db, max_followed)) {
        const auto& refund = each.refund;
        const bool is_staffs = refund.cause == RefundCause::staff && refund.state == RefundState::requested;
        consider(refund.id.text() + to_text(refund.state), {each.lodging_id, refund.provider}, each,
                 is_staffs ? now + refund_left_to_staff : now);
    }
    for (const auto& each : queries::unfinished_checkouts(*db, max_followed)) {
        const auto& page = each.checkout;
        const bool is_wanted = page.state == CheckoutState::open && context_.clock() < page.expires_at;
        consider(fmt::format("{} {} {}", each.reservation_id.text(), page.number, is_wanted),
                 {each.lodging_id, page.provider}, each, is_wanted ? now + poll_pause({}) : now);
    }

    std::map<vault::PaymentAccount, std::vector<Job>> due;
    for (auto& [since, entry] : waiting) {
        auto& [schedule, account, job] = entry;
        if (!due.contains(account) && running_.size() + due.size() >= max_accounts_at_once) continue;
        schedule->due = now + poll_pause(now - schedule->since);
        due[account].push_back(std::move(job));
    }
    schedules_ = std::move(next);
    return due;
}

void PaymentPoller::work(vault::PaymentAccount account, const std::vector<Job>& jobs) const {
    try {
        AccountWork worker(context_, account, stop_);
        for (const auto& job : jobs) {
            // A job that fails is still in the read models, and comes again. The account's health has the reason.
            if (!stop_.stop_requested()) std::visit([&](const auto& each) { std::ignore = worker.follow(each); }, job);
        }
    } catch (const std::exception& error) {
        logging::warn("following the payments of {} was interrupted: {}", account.lodging_id.text(), error.what());
    }
}

void PaymentPoller::delete_unneeded_keys() const {
    const auto lodgings = vault::disconnected_lodgings(context_.db);
    if (lodgings.empty() || !context_.freshness.await(context_.freshness.log_end())) return;
    for (const auto lodging : lodgings) {
        const bool is_needed = queries::has_unfinished_payments(*context_.db.lease(), lodging);
        if (!is_needed) vault::delete_disconnected_keys(context_.db, lodging);
    }
}

}  // namespace posada::workflows
