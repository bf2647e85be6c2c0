#pragma once

#include <array>
#include <cstdint>

#include "domain/time.hpp"

namespace posada {

/// Twelve bits of every id that decide its partition. A reservation has its lodging's, so that the two share a
/// partition however many there are. The catalogue's is 0.
enum class Shard : std::uint16_t { catalogue = 0, last = 4095 };

struct Uuid {
    using Bytes = std::array<std::uint8_t, 16>;
    Bytes bytes{};

    /// Version 7: ids made later sort later, which keeps index inserts cheap.
    static Uuid at(Instant time, Shard shard, std::uint64_t random);
    /// Version 8, for things that must get the same id each time they are named.
    static Uuid from_digest(const Bytes& digest, Shard shard);

    /// Whether it has the layout of either kind.
    [[nodiscard]] bool is_ours() const;
    [[nodiscard]] Shard shard() const;

    static Parsed<Uuid> parse(std::string_view text);
    static TextShape shape() { return {.format = "uuid", .example = "01b8c2f4-6a10-7000-9c3e-5d2a7f41e8b6"}; }
    [[nodiscard]] std::string text() const;

    auto operator<=>(const Uuid&) const = default;
    friend std::size_t hash_value(const Uuid& id);
};

}  // namespace posada
