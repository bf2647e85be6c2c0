#pragma once

#include <array>
#include <map>

#include "domain/calendar.hpp"

namespace posada::commands {

/// A counter for each night, which starts at zero.
template <class Count>
class NightCounts {
public:
    [[nodiscard]] Count at(Date night) const;
    void add(Stay stay, int amount);
    /// The nights from `first` onwards whose count is not zero.
    [[nodiscard]] std::vector<Date> nonzero_from(Date first) const;

    void pack(auto& packer) const { packer.put(pages_); }
    void unpack(auto& unpacker) { unpacker.get(pages_); }

private:
    // Counts are kept in pages, because a tree node per night would take more memory than the reservations.
    static constexpr int page_days = 32;
    static Date page_of(Date night);

    std::map<Date, std::array<Count, page_days>> pages_;
};

/// What the writer knows about the nights of one room type.
struct RoomCalendar {
    NightCounts<int> sold;
    NightCounts<std::int64_t> blocked;
    std::map<Date, NightRules> rules;

    [[nodiscard]] Night night(Date date) const;
    [[nodiscard]] std::vector<Night> nights(Stay stay) const;
};
BOOST_DESCRIBE_STRUCT(RoomCalendar, (), (sold, blocked, rules))

}  // namespace posada::commands
