#pragma once

#include <future>

#include "events/event_log.hpp"

namespace posada::projections {

/// While a reader is far behind, this fetches and decodes its next batch as the last is being applied.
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
    /// Only its thread uses the reader until it is done.
    std::future<Result<std::vector<Entry>>> next_;
};

}  // namespace posada::projections
