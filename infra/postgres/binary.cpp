#include "infra/postgres/binary.hpp"

#include <algorithm>
#include <ranges>

namespace posada::pg {
namespace {

constexpr Date postgres_epoch = std::chrono::year(2000) / 1 / 1;

}  // namespace

void BinaryWriter::begin_copy() {
    bytes.append("PGCOPY\n\xFF\r\n\0\0\0\0\0\0\0\0\0", 19);
}

void BinaryWriter::put(Date date) {
    using Limits = std::numeric_limits<std::int32_t>;
    const auto finite = std::clamp(date, postgres_epoch + Days(Limits::min()), postgres_epoch + Days(Limits::max()));
    put_integer(static_cast<std::int32_t>((finite - postgres_epoch).count()));
}

void BinaryWriter::put(Instant instant) {
    put_integer(static_cast<std::int64_t>((instant - postgres_epoch).count()));
}

void BinaryWriter::put(Money amount) {
    const int groups_after_point = (amount.decimals + 3) / 4;
    auto rest = __extension__ static_cast<unsigned __int128>(std::abs(amount.minor));
    for (int decimals = amount.decimals; decimals < 4 * groups_after_point; ++decimals) rest *= 10;
    std::array<std::int16_t, 10> groups{};
    std::size_t count = 0;
    for (; rest > 0; rest /= 10'000) groups.at(count++) = static_cast<std::int16_t>(rest % 10'000);
    put_numeric(std::span(groups).first(count), -groups_after_point, amount.minor < 0, amount.decimals);
}

void BinaryWriter::put(const DayCounts& counts) {
    constexpr std::size_t groups_per_day = digits_per_day / 4;
    const auto number = as_one_number(counts);
    std::array<std::int16_t, groups_per_day * max_month_days> groups{};
    std::size_t count = 0;
    for (auto day = number.first_day; day < number.end_day; ++day) {
        auto rest = number.digits.at(day);
        for (std::size_t group = 0; group < groups_per_day; ++group, rest /= 10'000)
            groups.at(count++) = static_cast<std::int16_t>(rest % 10'000);
    }
    const auto exponent = static_cast<int>(number.first_day * groups_per_day);
    put_numeric(std::span(groups).first(count), exponent, number.negative, 0);
}

void BinaryWriter::put_numeric(std::span<const std::int16_t> groups, int exponent, bool negative, int decimals) {
    const auto count = static_cast<int>(groups.size());
    for (const int field : {count, exponent + count - 1, negative ? 0x4000 : 0, decimals})
        put_integer(static_cast<std::int16_t>(field));
    for (const auto group : groups | std::views::reverse) put_integer(group);
}

void BinaryWriter::put_length_at(std::size_t start) {
    auto length = bytes.size() - start - 4;
    for (auto at = start + 4; at > start; length >>= 8U) bytes[--at] = static_cast<char>(length);
}

}  // namespace posada::pg
