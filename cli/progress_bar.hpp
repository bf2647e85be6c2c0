#pragma once

#include <cstdint>
#include <string>

namespace posada::cli {

/// A progress bar on one line of standard error. It is drawn only on a terminal, and erased when it is destroyed.
class ProgressBar {
public:
    explicit ProgressBar(std::string label);
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;
    ~ProgressBar();

    /// If `total` is 0, meaning that it is not known yet, only the count is shown.
    void update(std::int64_t done, std::int64_t total);

    /// What `update` draws.
    [[nodiscard]] std::string line(std::int64_t done, std::int64_t total) const;

private:
    std::string label_;
    bool visible_;
    std::string drawn_;
};

}  // namespace posada::cli
