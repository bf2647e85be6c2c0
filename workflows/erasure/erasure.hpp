#pragma once

#include "infra/background_task.hpp"
#include "workflows/context.hpp"

namespace posada::workflows {

/// Appends a ContactErased for each, and returns the point at which the read models will have carried them out.
Result<LogPoint> request_erasures(Context& context, const std::vector<ReservationId>& ids, const Origin& origin);

/// Erases guests by the setting `erase-after-days`, at the start and then every hour.
class Retention {
public:
    explicit Retention(Context& context);

private:
    BackgroundTask::Pause sweep(Days kept_for);

    Context& context_;
    Instant due_;
    /// How far the sweep that is under way has got.
    ReservationId after_;
    std::optional<BackgroundTask> thread_;
};

}  // namespace posada::workflows
