#include "queries/offers.hpp"

#include <algorithm>

#include "domain/quote.hpp"
#include "queries/nights.hpp"

namespace posada::queries {
namespace {

/// The lodgings that have a room type for the request, with the cheapest total. It mirrors `quote`, and
/// tests/queries/offers_test.cpp holds the two together. A night without a row is free, at the room type's price.
constexpr std::string_view sellable_lodgings = R"(
    FROM (SELECT {}::date AS check_in, {}::int AS nights, {}::int AS rooms, {}::int AS beds,
                 {}::int * 0.01 AS shares, {}::timestamptz AS now) want
    CROSS JOIN lodgings l
    LEFT JOIN scores s ON s.lodging_id = l.id
    CROSS JOIN LATERAL (
        SELECT min(stay.total) AS total
        FROM room_types t
        CROSS JOIN LATERAL (SELECT CASE t.pricing WHEN 'per_room' THEN want.rooms ELSE want.shares END AS times) party
        CROSS JOIN LATERAL (
            SELECT coalesce(sum(round(n.price * party.times, l.decimals)), 0)
                       + (want.nights - count(n.price)) * round(t.price * party.times, l.decimals) AS total,
                   bool_or(n.closed
                           OR coalesce(n.units, t.units) - n.sold - n.blocked < want.rooms
                           OR n.night = want.check_in AND (want.nights < n.min_stay OR want.nights > n.max_stay))
                       OR (count(*) < want.nights AND t.units < want.rooms) AS refused
            FROM nights n
            WHERE n.lodging_id = l.id AND n.room_type = t.code
              AND n.night >= want.check_in AND n.night < want.check_in + want.nights) stay
        WHERE t.lodging_id = l.id AND stay.refused IS NOT TRUE AND (t.max_guests * want.rooms < want.beds) IS NOT TRUE
    ) cheapest
    CROSS JOIN LATERAL (SELECT (want.now AT TIME ZONE l.time_zone)::date AS today) there
    WHERE l.open AND cheapest.total IS NOT NULL
      AND want.check_in >= there.today + l.min_days
      AND want.check_in <= least(there.today + l.max_days, (there.today + interval '5 years')::date))";

std::string_view leading_order(OfferOrder order) {
    switch (order) {
        case OfferOrder::score: return "round(s.score_sum::numeric / nullif(s.review_count, 0), 2) DESC NULLS LAST,";
        case OfferOrder::stars: return "l.stars DESC,";
        case OfferOrder::price: break;
    }
    return "";
}

pg::Sql offer_source(const OfferSearch& search, const StayRequest& request, Instant now) {
    pg::Sql source(sellable_lodgings, request.stay.check_in, request.stay.length(), request.rooms,
                   request.guests.beds(), request.guests.shares(), now);
    source.add_if("AND l.spot_id = {}", search.spot)
        .add_if("AND l.id = {}", search.lodging)
        .add_if("AND l.currency = {}", search.currency);
    match_keywords(source, "l.keywords", search.q);
    return source;
}

std::optional<Offer> offer_of(const Lodging& lodging, const StayRequest& request, const Nights& nights, Instant now) {
    std::vector<OfferOption> options;
    const auto today = lodging.time_zone.date_at(now);
    for (const auto& room : lodging.room_types) {
        if (const auto quoted = quote(lodging, room, request, nights.of(lodging.id, room.code), today)) {
            options.push_back({.room_type = room.code,
                               .name = room.name,
                               .price_per_night = quoted->total.scaled(1, request.stay.length(), lodging.currency),
                               .total = quoted->total,
                               .units_left = quoted->units_left});
        }
    }
    if (options.empty()) return std::nullopt;
    std::ranges::stable_sort(options, {}, &OfferOption::total);
    return Offer{.lodging = {.id = lodging.id,
                             .spot_id = lodging.spot_id,
                             .name = lodging.name,
                             .description = lodging.description,
                             .stars = lodging.stars,
                             .address = lodging.address,
                             .images = lodging.images,
                             .score = lodging.score,
                             .review_count = lodging.review_count},
                 .currency = lodging.currency,
                 .total = options.front().total,
                 .options = std::move(options)};
}

}  // namespace

StayRequest OfferSearch::request() const {
    const bool any_guest = adults || children || babies || retirees;
    return {.stay = {.check_in = check_in, .check_out = check_out},
            .guests = any_guest ? party() : Party{.adults = 1},
            .rooms = rooms.value_or(RoomCount{})};
}

void OfferSearch::check(Faults& faults) const {
    check_stay(request().stay, faults);
    const bool party_known = !faults.touch("children") && !faults.touch("babies") && !faults.touch("retirees");
    if (party_known) check_party(request(), "adults", faults);
}

Page<Offer> search_offers(pg::Connection& db, const OfferSearch& search, Instant now) {
    const auto request = search.request();
    const auto source = offer_source(search, request, now);
    // Totals in different currencies cannot be compared, so they are not mixed.
    pg::Sql select("SELECT");
    select.add(lodging_columns).add(", count(*) OVER ()").add(source);
    select.add("ORDER BY").add(leading_order(search.sort.value_or(OfferOrder::price)));
    select.add("l.currency, cheapest.total, l.registered_at, l.id LIMIT {} OFFSET {}", search.size(), search.skipped());

    const pg::Transaction one_state(db, pg::Transaction::snapshot);
    const auto rows = db.run(select);
    if (rows.empty()) {
        const auto total = search.skipped() == 0 ? 0 : db.run(pg::Sql("SELECT count(*)").add(source)).one<int>();
        return Page<Offer>::of({}, search, total);
    }
    std::vector<LodgingId> ids;
    ids.reserve(rows.size());
    for (std::size_t row = 0; row < rows.size(); ++row) ids.push_back(rows.get<LodgingId>(row, 0));
    const Nights nights(db, ids, request.stay);

    std::vector<Offer> offers;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        if (auto offer = offer_of(lodging_in(rows, row), request, nights, now)) offers.push_back(*std::move(offer));
    }
    return Page<Offer>::of(std::move(offers), search, rows.get<int>(0, 5));
}

}  // namespace posada::queries
