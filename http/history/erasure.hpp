#pragma once

#include "http/services.hpp"
#include "infra/background.hpp"

namespace posada::http {

/// Appends a ContactErased for each, and returns the point at which the read models will have carried them out.
Result<LogPoint> order_erasures(Services& services, const std::vector<ReservationId>& ids, const Origin& origin);

/// Erases guests by the setting `erase-after-days`, at the start and then every hour.
class Retention {
public:
    explicit Retention(Services& services);

private:
    Background::Pause sweep(Days kept_for);

    Services& services_;
    Instant due_;
    /// How far the sweep that is under way has got.
    ReservationId after_;
    std::optional<Background> thread_;
};

}  // namespace posada::http
