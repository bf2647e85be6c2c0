#include "infra/ical/write.hpp"

#include "infra/ical/moments.hpp"

namespace posada::ical {
namespace {

/// Removes control characters except line feeds. libical escapes line feeds and punctuation, but the format has no
/// escape for the others.
std::string without_controls(std::string_view text) {
    std::string kept(text);
    std::erase_if(kept, [](char c) { return (static_cast<unsigned char>(c) < ' ' && c != '\n') || c == '\x7f'; });
    return kept;
}

icaltimetype as_ical_date(Date date) {
    auto time = to_ical(date);
    time.is_date = 1;
    return time;
}

icalcomponent* new_vevent(const StayEvent& event, Instant now) {
    auto* component = icalcomponent_new_vevent();
    const auto add = [&](icalproperty* property) { icalcomponent_add_property(component, property); };
    const auto add_text = [&](icalproperty* (*make)(const char*), std::string_view text) {
        if (!text.empty()) add(make(without_controls(text).c_str()));
    };
    auto stamp = to_ical(std::chrono::floor<std::chrono::seconds>(now));
    stamp.zone = icaltimezone_get_utc_timezone();

    add_text(icalproperty_new_uid, event.id + "@posada");
    add(icalproperty_new_dtstamp(stamp));
    add(icalproperty_new_dtstart(as_ical_date(event.stay.check_in)));
    add(icalproperty_new_dtend(as_ical_date(event.stay.check_out)));
    add(icalproperty_new_sequence(event.sequence));
    add(icalproperty_new_status(event.cancelled ? ICAL_STATUS_CANCELLED : ICAL_STATUS_CONFIRMED));
    add_text(icalproperty_new_summary, event.summary);
    add_text(icalproperty_new_location, event.location);
    add_text(icalproperty_new_description, event.description);
    return component;
}

icalcomponent* new_utc_zone() {
    return icalcomponent_new_from_string(
        "BEGIN:VTIMEZONE\r\nTZID:UTC\r\nBEGIN:STANDARD\r\nDTSTART:19700101T000000\r\n"
        "TZOFFSETFROM:+0000\r\nTZOFFSETTO:+0000\r\nEND:STANDARD\r\nEND:VTIMEZONE\r\n");
}

icalproperty* new_calendar_name(std::string_view name) {
    auto* property = icalproperty_new_x(without_controls(name).c_str());
    icalproperty_set_x_name(property, "X-WR-CALNAME");
    return property;
}

}  // namespace

std::string write_calendar(std::string_view name, std::span<const StayEvent> events, Instant now) {
    const Component calendar(icalcomponent_new_vcalendar());
    icalcomponent_add_property(calendar.get(), icalproperty_new_version("2.0"));
    icalcomponent_add_property(calendar.get(), icalproperty_new_prodid("-//Posada//Posada//EN"));
    // RFC 5545 wants a component, and RFC 5546 wants an event if there is a METHOD. A time zone blocks no night.
    if (events.empty()) {
        icalcomponent_add_component(calendar.get(), new_utc_zone());
    } else {
        icalcomponent_add_property(calendar.get(), icalproperty_new_method(ICAL_METHOD_PUBLISH));
    }
    if (!name.empty()) icalcomponent_add_property(calendar.get(), new_calendar_name(name));
    for (const auto& event : events) icalcomponent_add_component(calendar.get(), new_vevent(event, now));
    const std::unique_ptr<char, decltype(&icalmemory_free_buffer)> text(icalcomponent_as_ical_string_r(calendar.get()),
                                                                        icalmemory_free_buffer);
    return text.get();
}

}  // namespace posada::ical
