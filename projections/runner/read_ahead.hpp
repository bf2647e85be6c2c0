#pragma once

#include <future>

#include "events/event_log.hpp"

namespace posada::projections {

/// Wraps a reader. While that reader is far behind, the next batch is fetched and decoded as the last one is applied.
class ReadAhead final : public LogReader {
public:
    explicit ReadAhead(std::unique_ptr<LogReader> reader);

    Result<std::vector<Entry>> read(std::size_t max, std::chrono::milliseconds timeout) override;
    [[nodiscard]] Bookmark bookmark() const override { return bookmark_; }
    [[nodiscard]] Offset reached() const override { return reached_; }
    Result<Offset> end() override;

private:
    Result<std::vector<Entry>> read_and_decode(std::size_t max);

    std::unique_ptr<LogReader> reader_;
    Bookmark bookmark_;
    Offset reached_;
    /// The batch being fetched. Until it is ready, only its thread may use `reader_`.
    std::future<Result<std::vector<Entry>>> next_;
};

}  // namespace posada::projections
