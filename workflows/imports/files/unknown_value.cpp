#include "workflows/imports/files/unknown_value.hpp"

#include <algorithm>

#include "domain/unicode.hpp"

namespace posada::importing {
std::string UnknownValues::add(const Sheet& sheet, Field field, std::string_view word, std::vector<std::string> choices,
                               std::string_view rule) {
    if (!sheet.may_quote(field, word)) return std::string(rule);
    UnknownValue unknown{.field = std::string(name_of(field)), .value = quotable(word), .choices = std::move(choices)};
    auto message = fmt::format(R"({0}, not "{1}"; say what that means with --value "{2}:{1}=…")", rule, unknown.value,
                               unknown.field);
    if (listed.size() < max_listed && std::ranges::find(listed, unknown) == listed.end())
        listed.push_back(std::move(unknown));
    return message;
}

}  // namespace posada::importing
