#include "http/views/feeds.hpp"

#include "http/public_root.hpp"
#include "http/routes.hpp"

namespace posada::http {

Result<LodgingInPath> lodging_in_path(Call& call) {
    const auto id = TRY(call.id<LodgingId>("lodgingId"));
    auto db = TRY(call.read(id.uuid));
    auto lodging = TRY(queries::find_lodging(*db, id));
    return LodgingInPath{.db = std::move(db), .lodging = std::move(lodging)};
}

Feed show_feed(const Call& call, const LodgingInPath& place, const vault::FeedRecord& record) {
    queries::BlockFilter clashing;
    clashing.feed = record.id;
    clashing.clashing = true;
    clashing.from = place.lodging.time_zone.date_at(call.now());
    return {record, queries::count_blocks(*place.db, record.lodging_id, record.id),
            queries::list_blocks(*place.db, record.lodging_id, clashing).items};
}

CalendarLink show_link(const Call& call, const vault::CalendarLinkRecord& record) {
    const auto root = public_root(call.request, call.services.settings);
    return {record, fmt::format("{}{}/calendars/{}.ics", root, api_prefix, record.token)};
}

}  // namespace posada::http
