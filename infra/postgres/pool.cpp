#include "infra/postgres/pool.hpp"

#include "infra/postgres/planning.hpp"

namespace posada::pg {

void Pool::Returner::operator()(Connection* connection) const {
    pool->give_back(std::unique_ptr<Connection>(connection));
}

Pool::Lease Pool::lease() {
    std::unique_ptr<Connection> connection;
    {
        std::unique_lock lock(mutex_);
        if (!returned_.wait_for(lock, std::chrono::seconds(2), [&] { return vacancies_ > 0; })) {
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
    const std::scoped_lock lock(mutex_);
    if (connection) idle_.push_back(std::move(connection));
    ++vacancies_;
    returned_.notify_one();
}

}  // namespace posada::pg
