#include "infra/logging.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <utility>

#include "domain/json/write.hpp"
#include "domain/time.hpp"

namespace posada::logging {
namespace {

constexpr const char* text_pattern = "%Y-%m-%dT%H:%M:%S.%eZ %l %v";

std::atomic<Format> chosen_format = Format::text;
thread_local std::string_view current_request;

std::string as_text(std::string_view message, Fields fields) {
    std::string line(message);
    for (const auto& [name, value] : fields) line += fmt::format(" {}={}", name, value);
    if (!current_request.empty()) line += fmt::format(" requestId={}", current_request);
    // Replace line breaks, so that text quoted in a message cannot forge another log line.
    std::ranges::replace_if(line, [](char c) { return c == '\n' || c == '\r'; }, ' ');
    return line;
}

std::string as_json(Level level, std::string_view message, Fields fields) {
    json::Writer line;
    line.begin_object();
    line.member("time", system_now());
    line.member("level", level);
    line.member("message", message);
    for (const auto& [name, value] : fields) line.member(name, value);
    if (!current_request.empty()) line.member("requestId", current_request);
    line.end_object();
    return line.take();
}

spdlog::logger& logger() {
    static auto instance = [] {
        spdlog::logger made("posada", std::make_shared<spdlog::sinks::stderr_sink_mt>());
        made.set_pattern(text_pattern, spdlog::pattern_time_type::utc);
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

void set_format(Format format) {
    chosen_format = format;
    logger().set_pattern(format == Format::json ? "%v" : text_pattern, spdlog::pattern_time_type::utc);
}

bool enabled(Level level) {
    return logger().should_log(translated(level));
}

void write(Level level, std::string_view message, Fields fields) {
    if (!enabled(level)) return;
    logger().log(translated(level),
                 chosen_format == Format::json ? as_json(level, message, fields) : as_text(message, fields));
}

RequestScope::RequestScope(std::string_view request_id) : outer_(std::exchange(current_request, request_id)) {}

RequestScope::~RequestScope() {
    current_request = outer_;
}

}  // namespace posada::logging
