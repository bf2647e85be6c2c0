#pragma once

#include <bit>
#include <bitset>

#include "domain/ids.hpp"
#include "domain/money.hpp"
#include "infra/postgres/day_counts.hpp"
#include "infra/postgres/values.hpp"

namespace posada::pg {

/// Some of a described struct's members, by their order.
using ColumnSet = std::bitset<64>;

template <class T>
bool is_null(const T& value) {
    if constexpr (json::is_optional<T>) {
        return !value;
    } else {
        return false;
    }
}

/// The members that are not NULL in every row.
template <json::Described Row>
ColumnSet columns_in_use(const std::vector<Row>& rows) {
    static_assert(boost::mp11::mp_size<json::Members<Row>>::value <= ColumnSet().size());
    ColumnSet used;
    for (const auto& row : rows) {
        std::size_t column = 0;
        boost::mp11::mp_for_each<json::Members<Row>>([&](auto member) {
            if (!is_null(row.*member.pointer)) used[column] = true;
            ++column;
        });
    }
    return used;
}

/// Writes PostgreSQL's binary format, which costs both sides half of what text does. Each C++ type must meet a column
/// of just its own kind: `int` an int, `std::int64_t` a bigint, and anything that has only a text form a text or json.
class BinaryWriter {
public:
    template <class T>
    static std::string parameter(const T& value) {
        BinaryWriter writer;
        writer.put(value);
        return std::move(writer.bytes);
    }

    void begin_copy();
    template <json::Described Row>
    void add_row(const Row& row, ColumnSet columns) {
        put_integer(static_cast<std::int16_t>(columns.count()));
        std::size_t column = 0;
        boost::mp11::mp_for_each<json::Members<Row>>([&](auto member) {
            if (columns[column++]) put_field(row.*member.pointer);
        });
    }
    void end_copy() { put_integer(std::int16_t{-1}); }

    std::string bytes;

private:
    template <std::integral T>
    void put_integer(T number) {
        const auto big_endian = std::endian::native == std::endian::little ? std::byteswap(number) : number;
        bytes.append(reinterpret_cast<const char*>(&big_endian), sizeof big_endian);
    }

    /// A field is its length, and then its value.
    template <class T>
    void put_field(const T& value) {
        if constexpr (json::is_optional<T>) {
            value ? put_field(*value) : put_integer(std::int32_t{-1});
        } else {
            const auto start = bytes.size();
            put_integer(std::int32_t{0});
            put(value);
            put_length_at(start);
        }
    }

    template <class T>
    void put(const T& value) {
        if constexpr (std::integral<T>) {
            put_integer(value);
        } else if constexpr (is_ordinal<T>) {
            put_integer(value.value);
        } else if constexpr (std::convertible_to<const T&, std::string_view>) {
            bytes += std::string_view(value);
        } else {
            bytes += to_sql(value).value();
        }
    }

    template <class Item>
    void put(const std::vector<Item>& items) {
        // The number of dimensions, whether there are NULLs, the items' type, their number and the first index.
        for (const std::int32_t field : {1, 0, type_id(Item{}), static_cast<std::int32_t>(items.size()), 1})
            put_integer(field);
        for (const auto& item : items) put_field(item);
    }

    template <class Kind>
    void put(const Id<Kind>& id) {
        put(id.uuid);
    }

    void put(bool truth) { bytes += truth ? '\1' : '\0'; }
    void put(const Bytes& value) { bytes += value.bytes; }
    void put(const Uuid& id) { bytes.append(reinterpret_cast<const char*>(id.bytes.data()), id.bytes.size()); }
    /// `Date::min()` and `Date::max()` are the infinities.
    void put(Date date);
    void put(Instant instant);
    void put(Money amount);
    void put(const DayCounts& counts);
    /// A numeric is written in groups of four decimal digits, with the point between two groups. `groups` starts with
    /// the lowest, which is worth 10,000 to the power of `exponent`.
    void put_numeric(std::span<const std::int16_t> groups, int exponent, bool negative, int decimals);
    void put_length_at(std::size_t start);

    // These numbers are fixed, in PostgreSQL's pg_type.
    static std::int32_t type_id(int /*item*/) { return 23; }
    static std::int32_t type_id(const std::string& /*item*/) { return 25; }
    static std::int32_t type_id(Date /*item*/) { return 1082; }
    static std::int32_t type_id(Money /*item*/) { return 1700; }
    static std::int32_t type_id(const DayCounts& /*item*/) { return 1700; }
    static std::int32_t type_id(LodgingId /*item*/) { return 2950; }
};

}  // namespace posada::pg
