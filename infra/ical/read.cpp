#include "infra/ical/read.hpp"

#include <algorithm>

#include "domain/calendar.hpp"
#include "domain/unicode.hpp"
#include "infra/ical/occurrences.hpp"

namespace posada::ical {
namespace {

constexpr std::chrono::seconds max_reading_time{10};

/// The range of dates that is imported. It covers any stay that can be sold. It consists of whole years, so that an
/// event which crosses its edge is not clipped differently every day.
Stay years_around(Date today) {
    const Date new_year = std::chrono::year_month_day(today).year() / 1 / 1;
    return {.check_in = add_years(new_year, -10), .check_out = add_years(new_year, Stay::max_years_ahead + 2)};
}

std::string uid_of(icalcomponent* event) {
    const char* uid = icalcomponent_get_uid(event);
    return uid != nullptr ? uid : "";
}

bool takes_nights(icalcomponent* event) {
    if (icalcomponent_get_status(event) == ICAL_STATUS_CANCELLED) return false;
    // Google Calendar and Outlook mark an all-day event as free unless they are told otherwise.
    auto* start = icalcomponent_get_first_property(event, ICAL_DTSTART_PROPERTY);
    return (start != nullptr && icalproperty_get_dtstart(start).is_date != 0) ||
           std::ranges::none_of(properties_of(event, ICAL_TRANSP_PROPERTY), [](icalproperty* transparency) {
               return icalproperty_get_transp(transparency) == ICAL_TRANSP_TRANSPARENT;
           });
}

/// Only a known closure counts, because taking a stay for one would sell its room twice. Booking.com calls its stays
/// "CLOSED - Not available", and Posada and others call theirs "Not available".
bool is_closure(icalcomponent* event, icalcomponent* calendar) {
    const char* text = icalcomponent_get_summary(event);
    const std::string_view summary = text != nullptr ? text : "";
    auto* maker = icalcomponent_get_first_property(calendar, ICAL_PRODID_PROPERTY);
    const char* product = maker != nullptr ? icalproperty_get_prodid(maker) : nullptr;
    const bool from_airbnb =
        uid_of(event).ends_with("@airbnb.com") || (product != nullptr && std::string_view(product).contains("airbnb"));
    return summary == "airbnb not available" || summary == "blocked" || (from_airbnb && summary == "not available");
}

class StayCollector {
public:
    StayCollector(TimeZone zone, Date today)
        : zone_(zone),
          years_(years_around(today)),
          limits_{.today = today,
                  .end = years_.check_out,
                  .deadline = std::chrono::steady_clock::now() + max_reading_time} {}

    Parsed<void> add_calendar(icalcomponent* calendar, Take take) {
        const ZoneResolver zones(calendar, zone_);
        const auto events = children_of(calendar, ICAL_VEVENT_COMPONENT);
        std::map<std::string, std::set<Date>> replaced;
        for (auto* event : events) {
            TRY(limits_.check_time());
            if (const auto date = TRY(about(event, replaced_date(event, zones)))) replaced[uid_of(event)].insert(*date);
        }
        for (auto* event : events) {
            if (!takes_nights(event) || (take == Take::stays && is_closure(event, calendar))) continue;
            const auto uid = uid_of(event);
            for (const auto stay : TRY(about(event, occurrences_of(event, zones, replaced[uid], limits_)))) {
                // Some channels list an event twice.
                if (uid.empty() || seen_.emplace(uid, stay.check_in, stay.check_out).second) TRY(add(stay));
            }
        }
        return {};
    }

    std::vector<Stay> finish() && {
        std::ranges::sort(stays_, {}, [](Stay stay) { return std::pair(stay.check_in, stay.check_out); });
        return std::move(stays_);
    }

private:
    /// Adds the event's UID to an error message.
    template <class T>
    static Parsed<T> about(icalcomponent* event, Parsed<T> outcome) {
        if (outcome || uid_of(event).empty()) return outcome;
        return std::unexpected(fmt::format("{} (see the event {})", outcome.error(), quotable(uid_of(event))));
    }

    /// Adds a stay, clipped to `years_` and split into pieces that each fit in one block.
    Parsed<void> add(Stay stay) {
        const auto end = std::min(stay.check_out, years_.check_out);
        for (auto start = std::max(stay.check_in, years_.check_in); start < end; start = stays_.back().check_out) {
            stays_.push_back({.check_in = start, .check_out = std::min(end, start + Days(CalendarEntry::max_days))});
            nights_ += stays_.back().length();
        }
        if (stays_.size() <= max_stays && nights_ <= max_nights) return {};
        return must(fmt::format("have at most {} stays and {} nights", max_stays, max_nights));
    }

    TimeZone zone_;
    Stay years_;
    RecurrenceLimits limits_;
    std::set<std::tuple<std::string, Date, Date>> seen_;
    std::vector<Stay> stays_;
    int nights_ = 0;
};

}  // namespace

Parsed<std::vector<Stay>> read_stays(std::string_view file, TimeZone zone, Date today, Take take) {
    StayCollector collector(zone, today);
    for (const auto& calendar : TRY(parse_calendars(file))) TRY(collector.add_calendar(calendar.get(), take));
    return std::move(collector).finish();
}

}  // namespace posada::ical
