#pragma once

#include <array>
#include <map>

#include "domain/calendar.hpp"

namespace posada::binary {
class Packer;
class Unpacker;
}  // namespace posada::binary

namespace posada::commands {

/// A counter for each night, which starts at zero. Years of history take about a byte for each night.
class NightCounts {
public:
    [[nodiscard]] std::int64_t at(Date night) const;
    void add(Stay stay, int amount);
    /// The nights from `first` onwards whose count is not zero.
    [[nodiscard]] std::vector<Date> nonzero_from(Date first) const;

    void pack(binary::Packer& packer) const;
    void unpack(binary::Unpacker& unpacker);

private:
    static constexpr int page_days = 32;
    /// It stands in a page for a count that is in `large_`.
    static constexpr std::uint8_t too_large = 255;

    struct Page {
        /// Its first night, in days since 1970.
        std::int32_t start = 0;
        std::array<std::uint8_t, page_days> counts{};
    };

    static std::int32_t page_start(Date night);

    /// In order of date.
    std::vector<Page> pages_;
    std::map<Date, std::int64_t> large_;
};

/// What the writer knows about the nights of one room type.
struct RoomCalendar {
    NightCounts sold;
    NightCounts blocked;
    std::map<Date, NightRules> rules;

    [[nodiscard]] Night night(Date date) const;
    [[nodiscard]] std::vector<Night> nights(Stay stay) const;
};
BOOST_DESCRIBE_STRUCT(RoomCalendar, (), (sold, blocked, rules))

}  // namespace posada::commands
