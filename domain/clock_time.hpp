#pragma once

#include "domain/text_form.hpp"

namespace posada {

/// A time on a lodging's own clock, written as HH:MM.
struct ClockTime {
    /// Since midnight.
    int minutes = 0;

    static Parsed<ClockTime> parse(std::string_view text);
    static TextShape shape() { return {.pattern = R"(^([01]\d|2[0-3]):[0-5]\d$)", .example = "15:00"}; }
    [[nodiscard]] std::string text() const;

    void pack(auto& packer) const { packer.put(minutes); }
    void unpack(auto& unpacker) { unpacker.get(minutes); }

    auto operator<=>(const ClockTime&) const = default;
};

}  // namespace posada
