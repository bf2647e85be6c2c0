#include "workflows/imports/files/revision.hpp"

#include "domain/unicode.hpp"

namespace posada::importing {

Parsed<Revision> Revision::parse(std::string_view text) {
    const auto parts = split(text, ':');
    const auto subject = Uuid::parse(parts.front());
    const auto version = parse_integer<int>(parts.back());
    if (parts.size() != 2 || !subject || version.value_or(0) < 1)
        return must("be left as it was exported, or be blank");
    return Revision{.subject = *subject, .version = Version(version.value_or(0))};
}

std::string Revision::text() const {
    return fmt::format("{}:{}", subject.text(), version);
}

}  // namespace posada::importing
