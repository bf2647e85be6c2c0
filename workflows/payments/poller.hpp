#pragma once

#include <future>

#include "infra/background_task.hpp"
#include "queries/desk/payments.hpp"
#include "workflows/context.hpp"
#include "workflows/payments/provider.hpp"

namespace posada::workflows {

/// Follows every page and refund until its provider has finished with it, so that nothing depends on a notice. The work
/// is in the read models, and only its schedule is kept here.
class PaymentPoller {
public:
    PaymentPoller(Context& context, std::stop_token stop);

private:
    using SteadyTime = std::chrono::steady_clock::time_point;
    using Job = std::variant<queries::StoredCheckout, queries::StoredRefund>;
    struct Schedule {
        SteadyTime since;
        SteadyTime due;
    };

    BackgroundTask::Pause start_due();
    /// Takes the jobs that are due, for as many accounts as may be started, and sets when they are due next.
    std::map<vault::PaymentAccount, std::vector<Job>> take_due();
    void work(vault::PaymentAccount account, const std::vector<Job>& jobs) const;
    void delete_unneeded_keys() const;

    Context& context_;
    std::stop_token stop_;
    /// A job's key has its state, so that a new state starts a new schedule.
    std::map<std::string, Schedule> schedules_;
    /// Each account has one thread at most, so that a slow one delays few others.
    std::map<vault::PaymentAccount, std::future<void>> running_;
    BackgroundTask thread_;
};

}  // namespace posada::workflows
