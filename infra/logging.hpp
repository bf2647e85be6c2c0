#pragma once

#include <boost/describe/enum.hpp>
#include <fmt/format.h>

#include <cstdint>

// Messages for the operator, on standard error. Never pass a secret, a reservation code or a guest's details.
namespace posada::logging {

BOOST_DEFINE_FIXED_ENUM_CLASS(Level, std::uint8_t, debug, info, warn, error, off)
BOOST_DEFINE_FIXED_ENUM_CLASS(Format, std::uint8_t, text, json)

void set_level(Level least);
void set_format(Format format);
bool enabled(Level level);

using Fields = std::initializer_list<std::pair<std::string_view, std::string_view>>;
void write(Level level, std::string_view message, Fields fields = {});

/// While this object exists, the calling thread's log messages include the request id.
class RequestScope {
public:
    explicit RequestScope(std::string_view request_id);
    RequestScope(const RequestScope&) = delete;
    RequestScope& operator=(const RequestScope&) = delete;
    ~RequestScope();

private:
    std::string_view outer_;
};

template <class... Args>
void at(Level level, fmt::format_string<Args...> format, Args&&... args) {
    if (enabled(level)) write(level, fmt::format(format, std::forward<Args>(args)...));
}

template <class... Args>
void info(fmt::format_string<Args...> format, Args&&... args) {
    at(Level::info, format, std::forward<Args>(args)...);
}

template <class... Args>
void warn(fmt::format_string<Args...> format, Args&&... args) {
    at(Level::warn, format, std::forward<Args>(args)...);
}

template <class... Args>
void error(fmt::format_string<Args...> format, Args&&... args) {
    at(Level::error, format, std::forward<Args>(args)...);
}

}  // namespace posada::logging
