#include "infra/vault/calendar_links.hpp"

#include "infra/crypto.hpp"
#include "infra/postgres/paged.hpp"
#include "infra/vault/quota.hpp"

namespace posada::vault {
namespace {

constexpr std::string_view link_columns =
    "id, lodging_id, room_type, name, feed_ids, only_full_nights, created_at, token";

pg::Sql links_of(LodgingId lodging) {
    return pg::Sql("FROM vault.calendar_links WHERE lodging_id = {}", lodging);
}

Result<CalendarLinkRecord> only_link(pg::Connection& db, const pg::Sql& source) {
    const auto rows = db.run(pg::Sql("SELECT").add(link_columns).add(source));
    if (rows.empty()) return no_such("calendar link");
    return rows.one<CalendarLinkRecord>();
}

}  // namespace

Result<CalendarLinkRecord> create_calendar_link(pg::Connection& db, const CalendarLinkTerms& terms) {
    CalendarLinkRecord link{terms, crypto::to_hex(crypto::random_bytes(20))};
    const pg::Sql insert(R"(INSERT INTO vault.calendar_links VALUES ({}, {}, {}, {}, {}, {}, {}, {})
                            ON CONFLICT (id) DO UPDATE SET token = excluded.token)",
                         link.id, link.lodging_id, link.room_type, link.name, link.feed_ids, link.only_full_nights,
                         link.created_at, link.token);
    const Quota quota{.rows = links_of(link.lodging_id).add("AND id <> {}", link.id),
                      .max = max_calendar_links,
                      .what = "calendar links for a lodging"};
    TRY(insert_within(db, quota, insert));
    return link;
}

void update_calendar_link(pg::Connection& db, const CalendarLinkTerms& terms) {
    db.run("UPDATE vault.calendar_links SET name = $2, feed_ids = $3, only_full_nights = $4 WHERE id = $1", terms.id,
           terms.name, terms.feed_ids, terms.only_full_nights);
}

Result<> delete_calendar_link(pg::Connection& db, LodgingId lodging, CalendarLinkId id) {
    if (db.run(pg::Sql("DELETE").add(links_of(lodging)).add("AND id = {}", id)).affected() == 0) {
        return no_such("calendar link");
    }
    return {};
}

Result<CalendarLinkRecord> find_calendar_link(pg::Connection& db, LodgingId lodging, CalendarLinkId id) {
    return only_link(db, links_of(lodging).add("AND id = {}", id));
}

Result<CalendarLinkRecord> follow_calendar_link(pg::Connection& db, std::string_view token) {
    if (!crypto::from_hex(token)) return no_such("calendar link");
    return only_link(db, pg::Sql("FROM vault.calendar_links WHERE token = {}", token));
}

Page<CalendarLinkRecord> list_calendar_links(pg::Connection& db, LodgingId lodging, const Paging& paging) {
    return pg::page_of<CalendarLinkRecord>(
        db, {.columns = link_columns, .source = links_of(lodging), .order = "created_at, id"}, paging);
}

}  // namespace posada::vault
