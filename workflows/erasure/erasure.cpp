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

Retention::Retention(Context& context)
    : context_(context), thread_("erasing guests by age", [this] { return sweep(); }) {}

void Retention::erase(const std::vector<ReservationId>& ids, std::string_view what) {
    if (const auto written = request_erasures(context_, ids, Origin{}); !written)
        throw std::runtime_error(written.error().detail);
    if (!ids.empty()) logging::info("erased the {} of {} past reservations", what, ids.size());
}

BackgroundTask::Pause Retention::sweep() {
    constexpr std::chrono::seconds rest{1};
    const auto now = context_.clock();
    auto& freshness = context_.freshness;
    // Before the first event there may be no tables yet.
    if (now < due_ || freshness.readable().partition_count() == 0 || !context_.commands.ready()) return rest;
    // Wait for the read models, so that a stay that was just extended is not taken to be over.
    if (!freshness.await(freshness.log_end(), rest)) return rest;

    if (const auto days = context_.settings.erase_after_days) {
        const auto batch = queries::reservations_past(*context_.db.lease(), Days(*days), now, after_);
        erase(batch.found, "guests");
        after_ = batch.next.value_or(ReservationId{});
        if (batch.next) return {};
    }
    const auto with_old_invoices = queries::reservations_with_buyers_to_erase(*context_.db.lease(), now);
    erase(with_old_invoices, "invoices' buyers");
    due_ = now + std::chrono::hours(1);
    return {};
}

}  // namespace posada::workflows
