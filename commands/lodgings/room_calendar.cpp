#include "commands/lodgings/room_calendar.hpp"

#include <algorithm>

#include "domain/binary.hpp"

namespace posada::commands {

std::int32_t NightCounts::page_start(Date night) {
    const auto day = static_cast<std::int32_t>(night.time_since_epoch().count());
    return day - (((day % page_days) + page_days) % page_days);
}

std::int64_t NightCounts::at(Date night) const {
    const auto start = page_start(night);
    const auto page = std::ranges::lower_bound(pages_, start, {}, &Page::start);
    if (page == pages_.end() || page->start != start) return 0;
    const auto count = page->counts.at(night.time_since_epoch().count() - start);
    return count == too_large ? large_.at(night) : count;
}

void NightCounts::add(Stay stay, int amount) {
    if (amount == 0) return;
    for (auto night = stay.check_in; night < stay.check_out; night += Days(1)) {
        const auto start = page_start(night);
        auto page = std::ranges::lower_bound(pages_, start, {}, &Page::start);
        if (page == pages_.end() || page->start != start) page = pages_.insert(page, {.start = start});
        auto& small = page->counts.at(night.time_since_epoch().count() - start);
        if (small != too_large && small + amount >= 0 && small + amount < too_large) {
            small += amount;
        } else {
            large_.try_emplace(night, small).first->second += amount;
            small = too_large;
        }
    }
}

std::vector<Date> NightCounts::nonzero_from(Date first) const {
    std::vector<Date> nights;
    for (auto page = std::ranges::lower_bound(pages_, page_start(first), {}, &Page::start); page != pages_.end();
         ++page) {
        for (int day = 0; day < page_days; ++day) {
            const Date night(Days(page->start + day));
            if (night >= first && at(night) != 0) nights.push_back(night);
        }
    }
    return nights;
}

void NightCounts::pack(binary::Packer& packer) const {
    packer.put(std::string_view(reinterpret_cast<const char*>(pages_.data()), pages_.size() * sizeof(Page)), large_);
}

void NightCounts::unpack(binary::Unpacker& unpacker) {
    const auto bytes = unpacker.next<std::string_view>();
    pages_.resize(bytes.size() / sizeof(Page));
    bytes.copy(reinterpret_cast<char*>(pages_.data()), pages_.size() * sizeof(Page));
    unpacker.get(large_);
}

Night RoomCalendar::night(Date date) const {
    const auto set = rules.find(date);
    return {.date = date,
            .rules = set != rules.end() ? set->second : NightRules{},
            .sold = static_cast<int>(sold.at(date)),
            .blocked = blocked.at(date)};
}

std::vector<Night> RoomCalendar::nights(Stay stay) const {
    std::vector<Night> all;
    all.reserve(stay.length());
    for (auto date = stay.check_in; date < stay.check_out; date += Days(1)) all.push_back(night(date));
    return all;
}

}  // namespace posada::commands
