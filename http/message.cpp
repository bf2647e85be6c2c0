#include "http/message.hpp"

#include <strings.h>

#include "domain/unicode.hpp"

namespace posada::http {

std::optional<std::string> Headers::find(std::string_view name) const {
    std::optional<std::string> found;
    for (const auto& [key, value] : *this) {
        if (key.size() != name.size() || ::strncasecmp(key.c_str(), name.begin(), name.size()) != 0) continue;
        found = found ? *found + ", " + value : value;
    }
    return found;
}

std::string Request::media_type() const {
    const auto content_type = headers.find("Content-Type").value_or("");
    return ascii_lower(trim(split(content_type, ';').front()));
}

Response Response::of(std::string_view content_type, std::string body, int status) {
    return {.status = status, .headers = {{"Content-Type", std::string(content_type)}}, .body = std::move(body)};
}

}  // namespace posada::http
