#include "cli/progress_bar.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>

namespace posada::cli {
namespace {

constexpr std::int64_t bar_cells = 30;

void redraw_line(std::string_view text) {
    fmt::print(stderr, "\r{}\x1b[K", text);
}

}  // namespace

ProgressBar::ProgressBar(std::string label) : label_(std::move(label)), visible_(::isatty(STDERR_FILENO) == 1) {}

ProgressBar::~ProgressBar() {
    constexpr std::string_view erase = "\r\x1b[K";
    if (!drawn_.empty()) std::ignore = ::write(STDERR_FILENO, erase.begin(), erase.size());
}

void ProgressBar::update(std::int64_t done, std::int64_t total) {
    if (!visible_) return;
    auto next = line(done, total);
    if (next != drawn_) redraw_line(next);
    drawn_ = std::move(next);
}

std::string ProgressBar::line(std::int64_t done, std::int64_t total) const {
    if (total <= 0) return fmt::format("{} {}", label_, done);
    done = std::clamp<std::int64_t>(done, 0, total);
    const std::string filled(static_cast<std::size_t>(done * bar_cells / total), '#');
    return fmt::format("{} [{:-<{}}] {:3}% {}/{}", label_, filled, bar_cells, done * 100 / total, done, total);
}

}  // namespace posada::cli
