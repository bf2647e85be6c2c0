#include "infra/ical/occurrences.hpp"

#include <algorithm>

namespace posada::ical {
namespace {

/// An event's start and end, before they become nights.
struct Span {
    Moment start;
    Moment end;

    [[nodiscard]] Span moved_to(const Moment& other) const {
        const auto& end_zone = other.zone == start.zone ? end.zone : other.zone;
        return {.start = other,
                .end = {.wall_time = end.wall_time + (other.wall_time - start.wall_time), .zone = end_zone}};
    }

    [[nodiscard]] Stay nights(const ZoneResolver& zones) const {
        // Some programs write all-day events as running from midnight to midnight UTC.
        const bool whole_days = start.is_utc_midnight() && end.is_utc_midnight();
        const auto check_in = whole_days ? start.day() : zones.date_of(start);
        const auto check_out = whole_days ? end.day() : zones.date_of(end);
        return {.check_in = check_in, .check_out = std::max(check_out, check_in + Days(1))};
    }
};

icalproperty* first_property(icalcomponent* event, icalproperty_kind kind) {
    return icalcomponent_get_first_property(event, kind);
}

Parsed<Moment> moment_in(icalproperty* property) {
    return moment_of(icalvalue_get_datetime(icalproperty_get_value(property)), property);
}

Parsed<Moment> later_by(Moment start, icaldurationtype duration) {
    using namespace std::chrono;
    const seconds length = weeks(duration.weeks) + Days(duration.days) + hours(duration.hours) +
                           minutes(duration.minutes) + seconds(duration.seconds);
    if (duration.is_neg != 0) return must("have no negative DURATION");
    start.wall_time += std::min<seconds>(length, years(1000));
    return start;
}

/// Fails if a property could not be parsed. libical drops such a property and leaves an X-LIC-ERROR in its place.
Parsed<void> check_readable(icalcomponent* event) {
    for (auto* note : properties_of(event, ICAL_XLICERROR_PROPERTY)) {
        auto* kind = icalproperty_get_first_parameter(note, ICAL_XLICERRORTYPE_PARAMETER);
        if (kind == nullptr || icalparameter_get_xlicerrortype(kind) != ICAL_XLICERRORTYPE_PARAMETERNAMEPARSEERROR) {
            return must("have dates, durations and rules that can be read");
        }
    }
    return {};
}

Parsed<Span> first_span_of(icalcomponent* event, const ZoneResolver& zones) {
    auto* start = first_property(event, ICAL_DTSTART_PROPERTY);
    if (start == nullptr) return must("have a DTSTART in each event");
    Span span{.start = TRY(moment_in(start))};
    span.end = span.start;
    if (auto* end = first_property(event, ICAL_DTEND_PROPERTY)) {
        span.end = TRY(moment_in(end));
    } else if (auto* duration = first_property(event, ICAL_DURATION_PROPERTY)) {
        span.end = TRY(later_by(span.start, icalproperty_get_duration(duration)));
    }
    if (zones.date_of(span.end) < zones.date_of(span.start)) return must("have no event that ends before it starts");
    return span;
}

Parsed<Span> added_span(icalproperty* rdate, const Span& first) {
    const auto added = icalproperty_get_rdate(rdate);
    if (icaltime_is_null_time(added.time) == 0) return first.moved_to(TRY(moment_of(added.time, rdate)));
    const auto start = TRY(moment_of(added.period.start, rdate));
    const bool has_end = icaltime_is_null_time(added.period.end) == 0;
    return Span{.start = start,
                .end = TRY(has_end ? moment_of(added.period.end, rdate) : later_by(start, added.period.duration))};
}

/// Expands a recurrence rule in the event's own time zone, so that a repeat keeps its hour across daylight saving.
Parsed<std::vector<Span>> repeats_of(const Span& first, icalrecurrencetype rule, const ZoneResolver& zones,
                                     const RecurrenceLimits& limits) {
    if (!is_at_most_daily(rule)) return must("have no event that repeats more often than daily");
    if (rule.rscale != nullptr) return must("have no rule with an RSCALE");
    auto last = Instant::max();
    std::chrono::sys_seconds search_end = limits.end;
    if (icaltime_is_null_time(rule.until) == 0) {
        auto until = TRY(moment_of(rule.until, nullptr));
        if (rule.until.is_date != 0) until.wall_time += Days(1) - std::chrono::seconds(1);
        if (until.zone.empty()) until.zone = first.start.zone;
        last = zones.instant_of(until);
        search_end = std::min(search_end, until.wall_time + Days(1));
    }
    rule.until = to_ical(search_end);

    const std::unique_ptr<icalrecur_iterator, decltype(&icalrecur_iterator_free)> times(
        icalrecur_iterator_new(rule, to_ical(first.start.wall_time)), icalrecur_iterator_free);
    if (!times) return must("have only rules that can be followed");
    std::vector<Span> repeats;
    for (auto time = icalrecur_iterator_next(times.get()); icaltime_is_null_time(time) == 0;
         time = icalrecur_iterator_next(times.get())) {
        TRY(limits.check_time());
        const auto span =
            first.moved_to({.wall_time = TRY(moment_of(time, nullptr)).wall_time, .zone = first.start.zone});
        if (span.end.day() + Days(2) < limits.today) continue;
        if (zones.instant_of(span.start) > last) break;
        if (span.nights(zones).check_out > limits.today) repeats.push_back(span);
    }
    return repeats;
}

}  // namespace

Parsed<void> RecurrenceLimits::check_time() const {
    if (std::chrono::steady_clock::now() < deadline) return {};
    return must("have rules that take less time to follow");
}

Parsed<std::optional<Date>> replaced_date(icalcomponent* event, const ZoneResolver& zones) {
    auto* id = first_property(event, ICAL_RECURRENCEID_PROPERTY);
    if (id == nullptr) return std::nullopt;
    if (icalproperty_get_first_parameter(id, ICAL_RANGE_PARAMETER) != nullptr)
        return must("have no RECURRENCE-ID with a RANGE");
    return zones.date_of(TRY(moment_in(id)));
}

Parsed<std::vector<Stay>> occurrences_of(icalcomponent* event, const ZoneResolver& zones,
                                         const std::set<Date>& replaced, const RecurrenceLimits& limits) {
    TRY(limits.check_time());
    TRY(check_readable(event));
    const auto first = TRY(first_span_of(event, zones));
    if (first_property(event, ICAL_RECURRENCEID_PROPERTY) != nullptr) return std::vector{first.nights(zones)};

    // An event repeats at most once per day, so its date identifies an occurrence.
    std::map<Date, Stay> by_date;
    const auto add = [&](const Span& span) { by_date.emplace(zones.date_of(span.start), span.nights(zones)); };
    add(first);
    for (auto* rdate : properties_of(event, ICAL_RDATE_PROPERTY)) {
        TRY(limits.check_time());
        add(TRY(added_span(rdate, first)));
    }
    for (auto* rule : properties_of(event, ICAL_RRULE_PROPERTY)) {
        TRY(limits.check_time());
        std::ranges::for_each(TRY(repeats_of(first, icalproperty_get_rrule(rule), zones, limits)), add);
    }
    for (auto* exdate : properties_of(event, ICAL_EXDATE_PROPERTY)) {
        TRY(limits.check_time());
        by_date.erase(zones.date_of(TRY(moment_in(exdate))));
    }

    std::vector<Stay> stays;
    for (const auto& [date, stay] : by_date) {
        if (!replaced.contains(date)) stays.push_back(stay);
    }
    return stays;
}

}  // namespace posada::ical
