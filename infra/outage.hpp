#pragma once

#include <chrono>
#include <mutex>
#include <optional>
#include <set>
#include <string>

namespace posada {

/// Follows the failures of one part of the node, so that the log tells each cause once and then the recovery once. A
/// part that fails again and again, working for a moment in between, has one outage.
class Outage {
public:
    using Clock = std::chrono::steady_clock;
    /// How long a part must go without a failure for its outage to be over.
    static constexpr std::chrono::seconds calm{5};

    /// `failing` and `recovered` are the log's words for the two ends of an outage.
    Outage(std::string failing, std::string recovered)
        : failing_(std::move(failing)), recovered_(std::move(recovered)) {}

    void failed(const std::string& cause, Clock::time_point now = Clock::now());
    void worked(Clock::time_point now = Clock::now());

    /// What is wrong, if the last attempt failed or if failures keep coming back.
    [[nodiscard]] std::optional<std::string> cause() const;

private:
    static constexpr std::size_t max_causes_logged = 5;
    /// After this many relapses, one success no longer shows that the part works.
    static constexpr int max_relapses = 2;

    std::string failing_;
    std::string recovered_;
    mutable std::mutex mutex_;
    /// It is empty while there is no outage.
    std::set<std::string> logged_;
    std::string cause_;
    Clock::time_point failed_at_;
    bool is_failing_ = false;
    bool was_told_ = false;
    int relapses_ = 0;
};

}  // namespace posada
