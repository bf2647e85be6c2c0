#include "domain/forecast/books.hpp"

#include <algorithm>
#include <ranges>

namespace posada::forecast {
namespace {

/// One room type on one night.
struct Stock {
    std::int64_t sold = 0;
    std::int64_t blocked = 0;
    /// It is empty while the lodging does not have the room type.
    std::optional<std::int64_t> units;
    std::optional<int> calendar_units;
    std::optional<bool> closed;

    /// Closing a night cancels nothing, so it keeps the rooms that are sold.
    [[nodiscard]] std::int64_t rooms() const {
        if (!units) return sold;
        if (!calendar_units && *units == Standing::uncounted) return closed.value_or(false) ? sold : *units;
        const auto left = std::max<std::int64_t>(0, (calendar_units ? *calendar_units : *units) - blocked);
        return closed.value_or(false) ? std::min(sold, left) : left;
    }
};

class Bookkeeper {
public:
    explicit Bookkeeper(const std::vector<Date>& nights) {
        for (const auto night : nights) pages_.try_emplace(night);
    }

    void play(Date day, const RoomsSold& sale) {
        change(day, sale.room_type, sale.stay, [&](Date, Stock& stock) { stock.sold += sale.rooms; });
    }

    void play(Date day, const RoomsBlocked& block) {
        change(day, block.room_type, block.stay, [&](Date, Stock& stock) { stock.blocked += block.rooms; });
    }

    void play(Date day, const CalendarEntry& entry) {
        if (!entry.units && !entry.closed) return;
        const auto dates = entry.dates();
        change(day, entry.room_type, entry.stay(), [&](Date night, Stock& stock) {
            if (!std::ranges::binary_search(dates, night)) return;
            patch(stock.calendar_units, entry.units);
            patch(stock.closed, entry.closed);
        });
    }

    void play(Date day, const RoomTypesSet& edit) {
        for (const auto& room : edit.room_types) places_.try_emplace(room.code, places_.size());
        for (const auto& code : std::views::keys(places_)) {
            const auto room = std::ranges::find(edit.room_types, code, &RoomType::code);
            std::optional<std::int64_t> units;
            if (room != edit.room_types.end()) units = room->units.value_or(Standing::uncounted);
            change(day, code, {.check_in = edit.first_night, .check_out = Date::max()},
                   [&](Date, Stock& stock) { stock.units = units; });
        }
    }

    std::map<Date, NightBooks> finish() && {
        std::map<Date, NightBooks> books;
        for (auto& [night, page] : pages_) books.emplace(night, std::move(page.books));
        return books;
    }

private:
    struct NightPage {
        std::vector<Stock> stocks;
        NightBooks books;
    };

    static Standing total_of(const std::vector<Stock>& stocks) {
        Standing total;
        for (const auto& stock : stocks) {
            total.sold += stock.sold;
            total.rooms = std::min(Standing::uncounted, total.rooms + stock.rooms());
        }
        return total;
    }

    void change(Date day, const std::string& room_type, Stay stay, const auto& edit) {
        const auto place = places_.try_emplace(room_type, places_.size()).first->second;
        for (auto at = pages_.lower_bound(stay.check_in); at != pages_.end() && at->first < stay.check_out; ++at) {
            auto& [night, page] = *at;
            page.stocks.resize(places_.size());
            edit(night, page.stocks[place]);
            page.books.record(day, total_of(page.stocks));
        }
    }

    std::map<Date, NightPage> pages_;
    /// Where each room type is in a page's stocks.
    std::map<std::string, std::size_t> places_;
};

}  // namespace

void NightBooks::record(Date day, Standing standing) {
    if (!days_.empty() && days_.back() == day) {
        standings_.back() = standing;
    } else if (days_.empty() || standings_.back() != standing) {
        days_.push_back(day);
        standings_.push_back(standing);
    }
}

Standing NightBooks::on(Date day) const {
    const auto known = std::ranges::upper_bound(days_, day) - days_.begin();
    return known > 0 ? standings_[known - 1] : Standing{};
}

std::map<Date, NightBooks> keep_books(const std::vector<Date>& nights, std::vector<RoomsSold> sales,
                                      std::vector<SupplyChange> supply) {
    std::ranges::sort(sales, {}, &RoomsSold::day);
    std::ranges::stable_sort(supply, {}, &SupplyChange::day);
    Bookkeeper keeper(nights);
    auto sale = sales.begin();
    const auto sell_before = [&](Date day) {
        for (; sale != sales.end() && sale->day < day; ++sale) keeper.play(sale->day, *sale);
    };
    for (const auto& change : supply) {
        sell_before(change.day);
        std::visit([&](const auto& what) { keeper.play(change.day, what); }, change.what);
    }
    sell_before(Date::max());
    return std::move(keeper).finish();
}

}  // namespace posada::forecast
