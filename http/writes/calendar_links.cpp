#include "http/writes/calendar_links.hpp"

#include "http/views/feeds.hpp"

namespace posada::http {
namespace {

/// Its members are as in CalendarLinkTerms.
struct CalendarLinkPatch {
    std::optional<Line<0, 200>> name;
    std::optional<List<FeedId, 0, vault::max_feeds>> feed_ids;
    std::optional<bool> only_full_nights;
};
BOOST_DESCRIBE_STRUCT(CalendarLinkPatch, (), (name, feed_ids, only_full_nights))

/// Its members are as in RoomNights.
struct NewCalendarLink : CalendarLinkPatch {
    std::optional<RoomCode> room_type;
};
BOOST_DESCRIBE_STRUCT(NewCalendarLink, (CalendarLinkPatch), (room_type))

Result<> patch_link(pg::Connection& db, vault::CalendarLinkTerms& link, const CalendarLinkPatch& changes) {
    patch(link.name, changes.name);
    patch(link.feed_ids, changes.feed_ids);
    patch(link.only_full_nights, changes.only_full_nights);
    for (const auto id : link.feed_ids) {
        const auto feed = vault::find_feed(db, link.lodging_id, id);
        if (!feed || feed->room_type != link.room_type)
            return invalid("feedIds", "must name feeds of the same room type");
    }
    return {};
}

Result<CalendarLink> create_calendar_link(Call& call, const NewCalendarLink& wanted) {
    const auto place = TRY(lodging_in_path(call));
    vault::CalendarLinkTerms link{.id = {call.created_id()},
                                  .lodging_id = place.lodging.id,
                                  .room_type = TRY(choose_room_type(place.lodging, wanted.room_type))->code,
                                  .created_at = call.now()};
    TRY(patch_link(*place.db, link, wanted));
    return show_link(call, TRY(vault::create_calendar_link(*place.db, link)));
}

Result<CalendarLink> edit_calendar_link(Call& call, const CalendarLinkPatch& changes) {
    const auto place = TRY(lodging_in_path(call));
    auto link =
        TRY(vault::find_calendar_link(*place.db, place.lodging.id, TRY(call.id<vault::CalendarLinkId>("linkId"))));
    TRY(patch_link(*place.db, link, changes));
    vault::update_calendar_link(*place.db, link);
    return show_link(call, link);
}

Result<> delete_calendar_link(Call& call, const NoInput& /*none*/) {
    const auto lodging = TRY(call.id<LodgingId>("lodgingId"));
    const auto id = TRY(call.id<vault::CalendarLinkId>("linkId"));
    return vault::delete_calendar_link(*call.services.db.lease(), lodging, id);
}

}  // namespace

void add_calendar_link_writes(RouteGroup& api) {
    api.post("/lodgings/{lodgingId}/calendar-links",
             {.summary = "Publish a room type's taken nights as iCalendar, at a new secret address",
              .access = access::hosts,
              .refusals = {Code::limit_reached},
              .example = R"({"roomType": "double", "name": "For the booking site"})",
              .writes_vault = true},
             create_calendar_link);
    api.patch("/lodgings/{lodgingId}/calendar-links/{linkId}",
              {.summary = "Change what a calendar link shows; its address stays",
               .access = access::hosts,
               .example = R"({"onlyFullNights": true})",
               .writes_vault = true},
              edit_calendar_link);
    api.remove("/lodgings/{lodgingId}/calendar-links/{linkId}",
               {.summary = "Withdraw a calendar link", .access = access::hosts, .writes_vault = true},
               delete_calendar_link);
}

}  // namespace posada::http
