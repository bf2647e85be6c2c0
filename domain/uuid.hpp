#pragma once

#include <array>
#include <cstdint>

#include "domain/time.hpp"

namespace posada {

/// Twelve bits in every id that decide its partition. A reservation has the same shard as its lodging, so the two share
/// a partition whatever the number of partitions. The catalogue uses shard 0.
enum class Shard : std::uint16_t { catalogue = 0, last = 4095 };

struct Uuid {
    using Bytes = std::array<std::uint8_t, 16>;
    Bytes bytes{};

    /// Makes a version 7 UUID. Later ids sort later, which keeps index inserts cheap.
    static Uuid at(Instant time, Shard shard, std::uint64_t random);
    /// Makes a version 8 UUID from a digest, for things that must always get the same id.
    static Uuid from_digest(const Bytes& digest, Shard shard);

    /// Whether this is a version 7 or version 8 UUID, the two kinds that Posada makes.
    [[nodiscard]] bool is_ours() const;
    /// Whether `from_digest` made it.
    [[nodiscard]] bool is_derived() const { return bytes[6] >> 4U == 8; }
    [[nodiscard]] Shard shard() const;

    static Parsed<Uuid> parse(std::string_view text);
    static TextShape shape() { return {.format = "uuid", .example = "01b8c2f4-6a10-7000-9c3e-5d2a7f41e8b6"}; }
    [[nodiscard]] std::string text() const;

    auto operator<=>(const Uuid&) const = default;
    friend std::size_t hash_value(const Uuid& id);
};

}  // namespace posada
