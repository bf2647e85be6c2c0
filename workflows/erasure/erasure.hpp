#pragma once

#include "infra/background_task.hpp"
#include "workflows/context.hpp"

namespace posada::workflows {

/// Appends a ContactErased for each reservation. The erasures are done once the read models reach the returned point.
Result<LogPoint> request_erasures(Context& context, const std::vector<ReservationId>& ids, const Origin& origin);

/// Erases guests' data according to the setting `erase-after-days`, and the buyers that erased guests' invoices need
/// no longer keep, at start-up and then every hour.
class Retention {
public:
    explicit Retention(Context& context);

private:
    BackgroundTask::Pause sweep();
    void erase(const std::vector<ReservationId>& ids, std::string_view what);

    Context& context_;
    Instant due_;
    /// The last id that the current sweep has scanned.
    ReservationId after_;
    BackgroundTask thread_;
};

}  // namespace posada::workflows
