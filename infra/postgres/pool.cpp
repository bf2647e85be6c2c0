#include "infra/postgres/pool.hpp"

#include <array>
#include <utility>

#include "infra/postgres/planning.hpp"

namespace posada::pg {

void Pool::Returner::operator()(Connection* connection) const {
    pool->give_back(std::unique_ptr<Connection>(connection));
}

Pool::Lease Pool::lease(Priority priority) {
    const auto kept_free = std::array<std::size_t, 3>{(size_ + 3) / 4, size_ / 8, 0}.at(std::to_underlying(priority));
    std::unique_ptr<Connection> connection;
    {
        std::unique_lock lock(mutex_);
        if (!returned_.wait_for(lock, std::chrono::seconds(2), [&] { return vacancies_ > kept_free; })) {
            throw Error("PostgreSQL: every connection is busy", "53300");
        }
        --vacancies_;
        if (!idle_.empty()) {
            connection = std::move(idle_.back());
            idle_.pop_back();
        }
    }
    try {
        if (!connection || !connection->usable())
            connection =
                std::make_unique<Connection>(url_, fmt::format("{}; {}", set_planning(Planning::by_index), setup_));
    } catch (...) {
        give_back(nullptr);
        throw;
    }
    return {connection.release(), Returner{this}};
}

void Pool::give_back(std::unique_ptr<Connection> connection) {
    const bool was_lost = connection && connection->was_lost();
    const std::scoped_lock lock(mutex_);
    if (connection) idle_.push_back(std::move(connection));
    // What silenced one connection has probably silenced the idle ones, and each would take seconds to find out.
    if (was_lost) idle_.clear();
    ++vacancies_;
    // The first waiter may not be allowed this connection.
    returned_.notify_all();
}

}  // namespace posada::pg
