#pragma once

#include <condition_variable>
#include <mutex>

#include "infra/postgres/connection.hpp"

namespace posada::pg {

/// A connection pool. Connections are opened as needed and replaced when they break.
class Pool {
public:
    struct Returner {
        Pool* pool;
        void operator()(Connection* connection) const;
    };
    using Lease = std::unique_ptr<Connection, Returner>;
    /// A borrower of low priority leaves a quarter of the connections free, and one of middle priority an eighth.
    enum class Priority : std::uint8_t { low, middle, high };

    Pool(std::string url, std::string setup, std::size_t size)
        : url_(std::move(url)), setup_(std::move(setup)), size_(size), vacancies_(size) {}

    /// Borrows a connection, or throws a transient Error if none is free within two seconds. Hold only one at a time.
    Lease lease(Priority priority = Priority::high);

    /// Runs one statement on any connection.
    template <class... Args>
    Rows run(const Args&... args) {
        return lease()->run(args...);
    }

private:
    void give_back(std::unique_ptr<Connection> connection);

    std::string url_;
    std::string setup_;
    std::size_t size_;
    std::mutex mutex_;
    std::condition_variable returned_;
    std::vector<std::unique_ptr<Connection>> idle_;
    std::size_t vacancies_;
};

}  // namespace posada::pg
