#include "http/target.hpp"

#include <boost/url/parse.hpp>
#include <fmt/format.h>

namespace posada::http {
namespace {

constexpr std::size_t max_parameters = 200;

/// Escapes the characters that clients send unescaped against RFC 3986, such as `ñ`, `|` and `[`. It also turns a plus
/// in the query into a space.
std::string escaped_strictly(std::string_view text) {
    std::string escaped;
    bool in_query = false;
    for (const char c : text) {
        in_query = in_query || c == '?';
        const bool bare = static_cast<unsigned char>(c) >= 0x80 || std::string_view("\"<>[\\]^`{|}").contains(c);
        if (bare || (in_query && c == '+')) {
            escaped += fmt::format("%{:02X}", static_cast<unsigned char>(bare ? c : ' '));
        } else {
            escaped += c;
        }
    }
    return escaped;
}

void add_parameter(json::Value& query, const std::string& name, const std::string& value) {
    auto& slot = query[name];
    if (slot.kind == json::Kind::null) {
        query.set(name, value);
        return;
    }
    if (slot.kind == json::Kind::string) slot.push(json::Value::string(std::exchange(slot.text, {})));
    slot.push(json::Value::string(value));
}

}  // namespace

Result<Target> Target::parse(std::string_view text) {
    const auto escaped = escaped_strictly(text);
    const auto url =
        escaped.starts_with('/') ? boost::urls::parse_origin_form(escaped) : boost::urls::parse_absolute_uri(escaped);
    if (!url) return invalid("request", "must have a well-formed URL");
    if (url->encoded_params().size() > max_parameters) {
        return invalid("request", fmt::format("must have at most {} query parameters", max_parameters));
    }
    Target target;
    for (const auto segment : url->encoded_segments()) target.segments.push_back(segment.decode());
    for (const auto parameter : url->encoded_params()) {
        if (!parameter.value.empty()) add_parameter(target.query, parameter.key.decode(), parameter.value.decode());
    }
    return target;
}

}  // namespace posada::http
