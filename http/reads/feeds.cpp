#include "http/views/feeds.hpp"

#include "http/routes.hpp"
#include "infra/ical/write.hpp"
#include "queries/taken_nights.hpp"

namespace posada::http {
namespace {

Result<Page<Feed>> list_feeds(Call& call, const Paging& paging) {
    const auto place = TRY(lodging_in_path(call));
    const auto records = vault::list_feeds(*place.db, place.lodging.id, paging);
    auto page = Page<Feed>::of({}, paging, records.total);
    for (const auto& record : records.items) page.items.push_back(show_feed(call, place, record));
    return page;
}

Result<Feed> get_feed(Call& call, const NoInput& /*none*/) {
    const auto lodging = TRY(call.id<LodgingId>("lodgingId"));
    // Read the record first, so that the blocks shown are at least as new as the sync that it reports.
    const auto record = TRY(vault::find_feed(*call.services.db.lease(), lodging, TRY(call.id<FeedId>("feedId"))));
    return show_feed(call, TRY(lodging_in_path(call)), record);
}

Result<Page<CalendarLink>> list_calendar_links(Call& call, const Paging& paging) {
    const auto place = TRY(lodging_in_path(call));
    const auto records = vault::list_calendar_links(*place.db, place.lodging.id, paging);
    auto page = Page<CalendarLink>::of({}, paging, records.total);
    for (const auto& record : records.items) page.items.push_back(show_link(call, record));
    return page;
}

ical::StayEvent as_busy_event(const queries::TakenNights& nights, const vault::CalendarLinkTerms& link) {
    return {.id = nights.id ? nights.id->text() : fmt::format("{}-{}", link.id.text(), to_text(nights.check_out)),
            .stay = nights,
            .summary = "Not available"};
}

Result<Response> export_calendar(Call& call) {
    std::string_view token = call.path.at("file");
    if (token.ends_with(".ics")) token.remove_suffix(4);
    const auto link = TRY(vault::follow_calendar_link(*call.services.db.lease(), token));
    const auto db = TRY(call.read(link.lodging_id.uuid));
    const auto lodging = TRY(queries::find_lodging(*db, link.lodging_id));
    const auto* room = lodging.room_type(link.room_type);
    // This is a 404, because an empty calendar would tell the channel that every night is free.
    if (room == nullptr) return no_such("room type");

    const auto now = call.now();
    const auto taken = queries::taken_nights(*db, {.lodging = lodging.id,
                                                   .room_type = room->code,
                                                   .today = lodging.time_zone.date_at(now),
                                                   .feeds = link.feed_ids,
                                                   .only_full_nights = link.only_full_nights});
    std::vector<ical::StayEvent> events;
    events.reserve(taken.size());
    for (const auto& nights : taken) events.push_back(as_busy_event(nights, link));
    return Response::of("text/calendar; charset=utf-8",
                        ical::write_calendar(fmt::format("{}: {}", lodging.name, room->name), events, now));
}

}  // namespace

void add_feed_reads(RouteGroup& api) {
    api.get("/lodgings/{lodgingId}/feeds",
            {.summary = "List the outside calendars that block rooms", .access = access::hosts}, list_feeds);
    api.get("/lodgings/{lodgingId}/feeds/{feedId}",
            {.summary = "An outside calendar, with its last sync, last error and clashes", .access = access::hosts},
            get_feed);
    api.get("/lodgings/{lodgingId}/calendar-links",
            {.summary = "List the secret addresses of the lodging's calendars", .access = access::hosts},
            list_calendar_links);
    // This route ignores the query string, because calendar programs add parameters of their own.
    api.add_bare("GET", "/calendars/{file}",
                 {.summary = "A room type's taken nights as iCalendar, at a calendar link's secret address",
                  .access = access::anyone,
                  .produces = {"text/calendar"}})
        .handle = export_calendar;
}

}  // namespace posada::http
