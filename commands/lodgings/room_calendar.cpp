#include "commands/lodgings/room_calendar.hpp"

namespace posada::commands {

template <class Count>
Date NightCounts<Count>::page_of(Date night) {
    const auto day = night.time_since_epoch().count();
    return Date(Days(day - (((day % page_days) + page_days) % page_days)));
}

template <class Count>
Count NightCounts<Count>::at(Date night) const {
    const auto page = pages_.find(page_of(night));
    return page != pages_.end() ? page->second[(night - page->first).count()] : 0;
}

template <class Count>
void NightCounts<Count>::add(Stay stay, int amount) {
    if (amount == 0) return;
    for (auto night = stay.check_in; night < stay.check_out; night += Days(1)) {
        const auto start = page_of(night);
        pages_[start][(night - start).count()] += amount;
    }
}

template <class Count>
std::vector<Date> NightCounts<Count>::nonzero_from(Date first) const {
    std::vector<Date> nights;
    for (auto page = pages_.lower_bound(page_of(first)); page != pages_.end(); ++page) {
        for (int day = 0; day < page_days; ++day) {
            const auto night = page->first + Days(day);
            if (night >= first && page->second[day] != 0) nights.push_back(night);
        }
    }
    return nights;
}

template class NightCounts<int>;
template class NightCounts<std::int64_t>;

Night RoomCalendar::night(Date date) const {
    const auto set = rules.find(date);
    return {.date = date,
            .rules = set != rules.end() ? set->second : NightRules{},
            .sold = sold.at(date),
            .blocked = blocked.at(date)};
}

std::vector<Night> RoomCalendar::nights(Stay stay) const {
    std::vector<Night> all;
    all.reserve(stay.length());
    for (auto date = stay.check_in; date < stay.check_out; date += Days(1)) all.push_back(night(date));
    return all;
}

}  // namespace posada::commands
