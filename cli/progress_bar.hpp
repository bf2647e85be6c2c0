#pragma once

#include <cstdint>
#include <string>

namespace posada::cli {

/// One line on standard error that redraws itself. It draws nothing unless that is a terminal, and leaves nothing
/// behind.
class ProgressBar {
public:
    explicit ProgressBar(std::string label);
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;
    ~ProgressBar();

    /// A `total` of 0 is not known yet: only the count is shown.
    void update(std::int64_t done, std::int64_t total);

    /// What `update` draws.
    [[nodiscard]] std::string line(std::int64_t done, std::int64_t total) const;

private:
    std::string label_;
    bool visible_;
    std::string drawn_;
};

}  // namespace posada::cli
