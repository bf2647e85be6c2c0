#pragma once

#include <array>
#include <map>

#include "domain/calendar.hpp"

namespace posada::commands {

/// A number for each night, zero until it is added to.
class NightCounts {
public:
    [[nodiscard]] int at(Date night) const;
    void add(Stay stay, int amount);
    /// The nights from `first` on whose number is not zero.
    [[nodiscard]] std::vector<Date> nonzero_from(Date first) const;

    void pack(auto& packer) const { packer.put(pages_); }
    void unpack(auto& unpacker) { unpacker.get(pages_); }

private:
    // A tree node for each night would weigh more than the reservations themselves.
    static constexpr int page_days = 32;
    static Date page_of(Date night);

    std::map<Date, std::array<int, page_days>> pages_;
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
