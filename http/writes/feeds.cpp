#include "http/views/feeds.hpp"

#include <semaphore>

#include "http/routes.hpp"
#include "http/writes/calendar_links.hpp"
#include "infra/crypto.hpp"
#include "infra/ical/read.hpp"
#include "workflows/calendar_sync/sync.hpp"

namespace posada::http {
namespace {

/// Its members are as in RoomNights and FeedRecord.
struct NewFeed {
    std::optional<RoomCode> room_type;
    Name name;
    std::optional<outbound::WebUrl> url;
    std::optional<bool> stays_only;
};
BOOST_DESCRIBE_STRUCT(NewFeed, (), (room_type, name, url, stays_only))

/// Limits how many syncs run at once. A sync occupies a worker that bookings need until the remote server responds.
class SyncSlot {
public:
    SyncSlot() = default;
    SyncSlot(const SyncSlot&) = delete;
    SyncSlot& operator=(const SyncSlot&) = delete;
    ~SyncSlot() {
        if (held_) slots().release();
    }

    [[nodiscard]] Result<> check() const {
        if (held_) return {};
        return refuse(Code::unavailable, "Too many calendars are being synced. Nothing was written.");
    }

private:
    static std::counting_semaphore<>& slots() {
        static std::counting_semaphore<> vacant(8);
        return vacant;
    }

    bool held_ = slots().try_acquire();
};

Result<vault::FeedRecord> feed_in_path(const Call& call) {
    const auto lodging = TRY(call.id<LodgingId>("lodgingId"));
    const auto id = TRY(call.id<FeedId>("feedId"));
    return vault::find_feed(*call.services.db.lease(), lodging, id);
}

Result<Feed> feed_as_it_stands(Call& call) {
    const auto record = TRY(feed_in_path(call));
    return show_feed(call, TRY(lodging_in_path(call)), record);
}

Result<> announce_position(Call& call, Result<LogPoint> written) {
    const auto position = TRY(std::move(written));
    call.response_headers.emplace_back("Posada-Position", position.text());
    return call.services.freshness.await(position, std::chrono::seconds(10));
}

Result<Feed> create_feed(Call& call, const NewFeed& wanted) {
    const auto place = TRY(lodging_in_path(call));
    if (wanted.url) TRY(outbound::check_literal_address(*wanted.url, call.services.settings.outbound_allow));
    const vault::FeedRecord feed{.id = {call.created_id()},
                                 .lodging_id = place.lodging.id,
                                 .room_type = TRY(choose_room_type(place.lodging, wanted.room_type))->code,
                                 .name = wanted.name,
                                 .url = wanted.url,
                                 .created_at = call.now(),
                                 .stays_only = wanted.stays_only.value_or(false)};
    TRY(vault::create_feed(*place.db, feed));
    return Feed{feed};
}

Result<Feed> edit_feed(Call& call, const vault::FeedPatch& changes) {
    const auto place = TRY(lodging_in_path(call));
    if (changes.url && *changes.url)
        TRY(outbound::check_literal_address(**changes.url, call.services.settings.outbound_allow));
    const auto id = TRY(call.id<FeedId>("feedId"));
    return show_feed(call, place, TRY(vault::edit_feed(*place.db, place.lodging.id, id, changes, call.now())));
}

Result<Feed> upload_feed_file(Call& call, const NoInput& /*none*/) {
    const SyncSlot slot;
    TRY(slot.check());
    TRY(announce_position(
        call, workflows::sync_feed(call.services, TRY(feed_in_path(call)), call.request.body, call.origin())));
    return feed_as_it_stands(call);
}

Result<Feed> fetch_feed_now(Call& call, const NoInput& /*none*/) {
    const auto feed = TRY(feed_in_path(call));
    if (!feed.url) return refuse(Code::not_active, "The feed has no URL; upload its file instead.");
    const SyncSlot slot;
    TRY(slot.check());
    auto synced = workflows::sync_feed(call.services, feed, workflows::fetch_feed(call.services.settings, *feed.url),
                                       call.origin());
    // An error at the remote server does not fail this request. The response reports it in `lastError`.
    if (synced || synced.error().code != Code::invalid_request) TRY(announce_position(call, std::move(synced)));
    return feed_as_it_stands(call);
}

Result<> delete_feed(Call& call, const NoInput& /*none*/) {
    const auto lodging = TRY(call.id<LodgingId>("lodgingId"));
    const auto position =
        TRY(workflows::remove_feed(call.services, lodging, TRY(call.id<FeedId>("feedId")), call.origin()));
    call.response_headers.emplace_back("Posada-Position", position.text());
    return {};
}

}  // namespace

// The routes that write blocks also store their responses in the vault, because a sync that changes nothing leaves no
// event to hold the Idempotency-Key.
void add_feed_writes(RouteGroup& api) {
    api.post("/lodgings/{lodgingId}/feeds",
             {.summary = "Add an outside calendar whose events block rooms; one with a URL is polled",
              .access = access::hosts,
              .refusals = {Code::limit_reached},
              .example = R"({"roomType": "double", "name": "Booking site", "url": "https://example.com/calendar.ics"})",
              .writes_vault = true},
             create_feed);
    api.patch("/lodgings/{lodgingId}/feeds/{feedId}",
              {.summary = "Edit a feed; a null URL stops the polling",
               .access = access::hosts,
               .example = R"({"url": "https://example.com/new-calendar.ics"})",
               .writes_vault = true},
              edit_feed);
    api.with_query("PUT", "/lodgings/{lodgingId}/feeds/{feedId}/calendar",
                   {.summary = "Replace a feed's blocks with the events of an iCalendar file, sent as the body",
                    .access = access::hosts,
                    .refusals = {Code::limit_reached},
                    .writes_vault = true,
                    .accepts = {"text/calendar", "application/octet-stream"},
                    .max_body = ical::max_file_bytes},
                   upload_feed_file);
    api.with_query("POST", "/lodgings/{lodgingId}/feeds/{feedId}/sync",
                   {.summary = "Fetch a feed now; a failure shows in lastError",
                    .access = access::hosts,
                    .refusals = {Code::not_active},
                    .status = 200,
                    .writes_vault = true},
                   fetch_feed_now);
    api.remove("/lodgings/{lodgingId}/feeds/{feedId}",
               {.summary = "Delete a feed and its blocks", .access = access::hosts, .writes_vault = true}, delete_feed);
    add_calendar_link_writes(api);
}

}  // namespace posada::http
