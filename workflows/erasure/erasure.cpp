#include "workflows/erasure/erasure.hpp"

#include "infra/logging.hpp"
#include "queries/erasure.hpp"

namespace posada::workflows {

Result<LogPoint> request_erasures(Context& context, const std::vector<ReservationId>& ids, const Origin& origin) {
    LogPoint written;
    if (ids.empty()) return written;
    std::vector<commands::CommandRequest> requests;
    requests.reserve(ids.size());
    for (const auto id : ids) requests.push_back({.command = commands::EraseContact{id}, .origin = origin});
    for (auto& outcome : context.commands.execute_all(std::move(requests)))
        written.advance_to(TRY(std::move(outcome)).position);
    return written;
}

Retention::Retention(Context& context) : context_(context) {
    if (const auto days = context.settings.erase_after_days) {
        thread_.emplace("erasing guests by age", [this, kept_for = Days(*days)] { return sweep(kept_for); });
    }
}

BackgroundTask::Pause Retention::sweep(Days kept_for) {
    constexpr std::chrono::seconds rest{1};
    const auto now = context_.clock();
    auto& freshness = context_.freshness;
    // Before the first event there may be no tables yet.
    if (now < due_ || freshness.readable().partition_count() == 0 || !context_.commands.ready()) return rest;
    // Wait for the read models, so that a stay that was just extended is not taken to be over.
    if (!freshness.await(freshness.log_end(), rest)) return rest;

    const auto batch = queries::reservations_past(*context_.db.lease(), kept_for, now, after_);
    if (const auto written = request_erasures(context_, batch.found, Origin{}); !written) {
        throw std::runtime_error(written.error().detail);
    }
    if (!batch.found.empty()) logging::info("erased the guests of {} past reservations", batch.found.size());
    after_ = batch.next.value_or(ReservationId{});
    if (!batch.next) due_ = now + std::chrono::hours(1);
    return {};
}

}  // namespace posada::workflows
