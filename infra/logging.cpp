#include "infra/logging.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>

#include <array>

namespace posada::logging {
namespace {

spdlog::logger& logger() {
    static auto instance = [] {
        spdlog::logger made("posada", std::make_shared<spdlog::sinks::stderr_sink_mt>());
        made.set_pattern("%Y-%m-%dT%H:%M:%S.%eZ %l %v", spdlog::pattern_time_type::utc);
        return made;
    }();
    return instance;
}

spdlog::level::level_enum translated(Level level) {
    namespace theirs = spdlog::level;
    constexpr std::array levels{theirs::debug, theirs::info, theirs::warn, theirs::err, theirs::off};
    return levels.at(static_cast<std::size_t>(level));
}

}  // namespace

void set_level(Level least) {
    logger().set_level(translated(least));
}

bool enabled(Level level) {
    return logger().should_log(translated(level));
}

void write(Level level, std::string_view message) {
    logger().log(translated(level), message);
}

}  // namespace posada::logging
