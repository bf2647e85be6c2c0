#pragma once

#include <boost/describe/enum.hpp>

#include <cstdint>
#include <map>
#include <mutex>
#include <string>

namespace posada {

/// The parts of a node that are watched, in the order in which one's failure explains the next one's.
BOOST_DEFINE_FIXED_ENUM_CLASS(Part, std::uint8_t, database, keys, log, read_models, deliveries, time_zones)

/// What is wrong with the node now. node/health_monitor.hpp finds it, and the probes report it.
class Troubles {
public:
    using Causes = std::map<Part, std::string>;

    /// Trouble in the other parts leaves most requests unharmed, so the node should go on getting them.
    static bool stops_service(Part part) { return part != Part::deliveries && part != Part::time_zones; }

    void set(Causes causes) {
        const std::scoped_lock lock(mutex_);
        causes_ = std::move(causes);
    }
    [[nodiscard]] Causes causes() const {
        const std::scoped_lock lock(mutex_);
        return causes_;
    }

private:
    mutable std::mutex mutex_;
    Causes causes_;
};

}  // namespace posada
