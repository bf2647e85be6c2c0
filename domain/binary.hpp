#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "domain/country.hpp"
#include "domain/ids.hpp"
#include "domain/json/fields.hpp"
#include "domain/money.hpp"
#include "domain/percent.hpp"
#include "domain/time_zone.hpp"

// A compact binary format without field names, for what a writer keeps in memory and in snapshots. It depends on the
// order of members and on this machine's byte order, so do not use it for data that must outlive a release.
namespace posada::binary {

/// A type that is stored as its raw bytes.
template <class T>
concept Verbatim = std::same_as<T, Uuid> || std::same_as<T, Currency> || std::same_as<T, Country> ||
                   std::is_enum_v<T> || std::same_as<T, bool>;

template <class T>
concept Collection = requires(T items, T::value_type item) { items.insert(items.end(), std::move(item)); };

/// Calls `visit` with each member of a described struct, in order.
template <class T>
void for_each_member(T& value, const auto& visit) {
    boost::mp11::mp_for_each<json::Members<std::remove_const_t<T>>>([&](auto member) { visit(value.*member.pointer); });
}

/// A struct begins with one bit for each of these members, since most of them are false or empty.
template <class T>
concept Flagged = std::same_as<T, bool> || json::is_optional<T>;

/// Serialises values into `bytes`. A class with an invariant provides its own `pack(Packer&) const` and
/// `unpack(Unpacker&)`.
class Packer {
public:
    template <class... Many>
    void put(const Many&... values) {
        (put_one(values), ...);
    }

    std::string bytes;

private:
    template <class T>
    void put_one(const T& value) {
        if constexpr (requires { value.pack(*this); }) {
            value.pack(*this);
        } else if constexpr (Verbatim<T>) {
            bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
        } else if constexpr (std::integral<T>) {
            put_number(static_cast<std::uint64_t>(value));
        } else if constexpr (std::convertible_to<const T&, std::string_view>) {
            put_number(std::string_view(value).size());
            bytes += value;
        } else if constexpr (json::Described<T>) {
            put_members(value);
        } else if constexpr (Collection<T>) {
            put_number(value.size());
            for (const auto& item : value) put(item);
        } else {
            put_parts(value);
        }
    }

    template <class T>
    void put_members(const T& value) {
        static_assert(boost::mp11::mp_size<json::Members<T>>::value < 64);
        std::uint64_t flags = 0;
        unsigned count = 0;
        for_each_member(value, [&]<class Member>(const Member& member) {
            if constexpr (Flagged<Member>) flags |= static_cast<std::uint64_t>(static_cast<bool>(member)) << count++;
        });
        if (count > 0) put_number(flags);
        for_each_member(value, [&]<class Member>(const Member& member) {
            if constexpr (json::is_optional<Member>) {
                if (member) put(*member);
            } else if constexpr (!Flagged<Member>) {
                put(member);
            }
        });
    }

    template <class Item, std::size_t Size>
    void put_parts(const std::array<Item, Size>& items) {
        for (const auto& item : items) put(item);
    }
    template <class Item>
    void put_parts(const std::optional<Item>& item) {
        item ? put(true, *item) : put(false);
    }
    template <class Item>
    void put_parts(const std::shared_ptr<const Item>& item) {
        put(*item);
    }
    template <class First, class Second>
    void put_parts(const std::pair<First, Second>& both) {
        put(both.first, both.second);
    }
    template <class Kind>
    void put_parts(const Id<Kind>& id) {
        put(id.uuid);
    }
    template <class Kind, class Number>
    void put_parts(Ordinal<Kind, Number> ordinal) {
        put(ordinal.value);
    }
    template <int Min, int Max, int Default>
    void put_parts(Count<Min, Max, Default> count) {
        put(count.value);
    }
    void put_parts(Date date) { put(date.time_since_epoch().count()); }
    void put_parts(Instant instant) { put(instant.time_since_epoch().count()); }
    void put_parts(Money amount) { put(amount.minor, amount.decimals); }
    void put_parts(Percent percent) { put(percent.thousandths); }
    void put_parts(const TimeZone& zone) { put(zone.text()); }

    /// Writes a varint: seven bits per byte, so a small number takes one byte.
    void put_number(std::uint64_t number) {
        for (; number >= 0x80U; number >>= 7U) bytes += static_cast<char>(number | 0x80U);
        bytes += static_cast<char>(number);
    }
};

/// Reads what a Packer wrote, in the same order. It throws if the bytes run out.
class Unpacker {
public:
    explicit Unpacker(std::string_view bytes) : rest_(bytes) {}

    template <class... Many>
    void get(Many&... values) {
        (get_one(values), ...);
    }
    template <class T>
    T next() {
        T value{};
        get(value);
        return value;
    }

    [[nodiscard]] std::string_view rest() const { return rest_; }

private:
    template <class T>
    void get_one(T& value) {
        if constexpr (requires { value.unpack(*this); }) {
            value.unpack(*this);
        } else if constexpr (Verbatim<T>) {
            std::memcpy(&value, take(sizeof value).begin(), sizeof value);
        } else if constexpr (std::integral<T>) {
            value = static_cast<T>(take_number());
        } else if constexpr (std::convertible_to<const T&, std::string_view>) {
            value = take(take_number());
        } else if constexpr (json::Described<T>) {
            get_members(value);
        } else if constexpr (Collection<T>) {
            for (auto count = take_number(); count > 0; --count) get_item(value);
        } else {
            get_parts(value);
        }
    }

    template <class T>
    void get_members(T& value) {
        bool has_flags = false;
        for_each_member(value, [&]<class Member>(const Member&) { has_flags = has_flags || Flagged<Member>; });
        auto flags = has_flags ? take_number() : 0;
        const auto next_flag = [&flags] { return (std::exchange(flags, flags >> 1U) & 1U) != 0; };
        for_each_member(value, [&]<class Member>(Member& member) {
            if constexpr (json::is_optional<Member>) {
                if (next_flag()) get(member.emplace());
            } else if constexpr (Flagged<Member>) {
                member = next_flag();
            } else {
                get(member);
            }
        });
    }

    template <class T>
    void get_item(T& items) {
        if constexpr (requires { typename T::mapped_type; }) {
            get(items[next<typename T::key_type>()]);
        } else {
            items.insert(items.end(), next<typename T::value_type>());
        }
    }

    template <class Item, std::size_t Size>
    void get_parts(std::array<Item, Size>& items) {
        for (auto& item : items) get(item);
    }
    template <class Item>
    void get_parts(std::optional<Item>& item) {
        if (next<bool>()) get(item.emplace());
    }
    template <class Item>
    void get_parts(std::shared_ptr<const Item>& item) {
        item = std::make_shared<const Item>(next<Item>());
    }
    template <class First, class Second>
    void get_parts(std::pair<First, Second>& both) {
        get(both.first, both.second);
    }
    template <class Kind>
    void get_parts(Id<Kind>& id) {
        get(id.uuid);
    }
    template <class Kind, class Number>
    void get_parts(Ordinal<Kind, Number>& ordinal) {
        get(ordinal.value);
    }
    template <int Min, int Max, int Default>
    void get_parts(Count<Min, Max, Default>& count) {
        get(count.value);
    }
    void get_parts(Date& date) { date = Date(Days(next<Days::rep>())); }
    void get_parts(Instant& instant) { instant = Instant(Instant::duration(next<Instant::rep>())); }
    void get_parts(Money& amount) { get(amount.minor, amount.decimals); }
    void get_parts(Percent& percent) { get(percent.thousandths); }
    void get_parts(TimeZone& zone) { zone = TimeZone::parse(next<std::string_view>()).value(); }

    std::string_view take(std::size_t count) {
        if (count > rest_.size()) throw std::out_of_range("the packed bytes end too soon");
        const auto taken = rest_.substr(0, count);
        rest_.remove_prefix(count);
        return taken;
    }
    std::uint64_t take_number() {
        std::uint64_t number = 0;
        for (unsigned shift = 0; shift < 64; shift += 7) {
            const std::uint64_t byte = static_cast<unsigned char>(take(1).front());
            number |= (byte & 0x7FU) << shift;
            if (byte < 0x80U) break;
        }
        return number;
    }

    std::string_view rest_;
};

}  // namespace posada::binary
