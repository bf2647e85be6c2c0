#pragma once

#include <bit>

#include "domain/ids.hpp"
#include "domain/money.hpp"
#include "infra/postgres/values.hpp"

namespace posada::pg {

/// Builds rows in COPY's binary format, which costs both sides half of what text does. Each C++ type must meet a column
/// of just its own kind: `int` an int, `std::int64_t` a bigint, and anything that has only a text form a text or json.
class BinaryRows {
public:
    BinaryRows();

    template <json::Described Row>
    void add(const Row& row) {
        put_integer(static_cast<std::int16_t>(boost::mp11::mp_size<json::Members<Row>>::value));
        boost::mp11::mp_for_each<json::Members<Row>>([&](auto member) { put_field(row.*member.pointer); });
    }

    void finish() { put_integer(std::int16_t{-1}); }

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
    void put(const Uuid& id) { bytes.append(id.bytes.begin(), id.bytes.end()); }
    /// `Date::min()` and `Date::max()` are the infinities.
    void put(Date date);
    void put(Instant instant);
    void put(Money amount);
    void put_length_at(std::size_t start);

    // These numbers are fixed, in PostgreSQL's pg_type.
    static std::int32_t type_id(int /*item*/) { return 23; }
    static std::int32_t type_id(const std::string& /*item*/) { return 25; }
    static std::int32_t type_id(Money /*item*/) { return 1700; }
};

}  // namespace posada::pg
