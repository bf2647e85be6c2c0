#include "infra/postgres/binary.hpp"

#include <algorithm>
#include <cstring>

namespace posada::pg {
namespace {

constexpr Date postgres_epoch = std::chrono::year(2000) / 1 / 1;

}  // namespace

BinaryRows::BinaryRows() : bytes("PGCOPY\n\xFF\r\n\0\0\0\0\0\0\0\0\0", 19) {}

void BinaryRows::put(Date date) {
    using Limits = std::numeric_limits<std::int32_t>;
    const auto finite = std::clamp(date, postgres_epoch + Days(Limits::min()), postgres_epoch + Days(Limits::max()));
    put_integer(static_cast<std::int32_t>((finite - postgres_epoch).count()));
}

void BinaryRows::put(Instant instant) {
    put_integer(static_cast<std::int64_t>((instant - postgres_epoch).count()));
}

void BinaryRows::put(Money amount) {
    // A numeric is written in groups of four decimal digits, with the point between two groups.
    const int groups_after_point = (amount.decimals + 3) / 4;
    auto rest = __extension__ static_cast<unsigned __int128>(std::abs(amount.minor));
    for (int decimals = amount.decimals; decimals < 4 * groups_after_point; ++decimals) rest *= 10;
    std::array<std::int16_t, 10> groups{};
    int count = 0;
    for (; rest > 0; rest /= 10'000) groups.at(count++) = static_cast<std::int16_t>(rest % 10'000);
    const int weight = count - groups_after_point - 1;
    for (const int field : {count, weight, amount.minor < 0 ? 0x4000 : 0, amount.decimals})
        put_integer(static_cast<std::int16_t>(field));
    while (count > 0) put_integer(groups.at(--count));
}

void BinaryRows::put_length_at(std::size_t start) {
    auto length = bytes.size() - start - 4;
    for (auto at = start + 4; at > start; length >>= 8U) bytes[--at] = static_cast<char>(length);
}

}  // namespace posada::pg
