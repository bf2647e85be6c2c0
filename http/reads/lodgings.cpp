#include "http/routes.hpp"
#include "queries/calendar.hpp"
#include "queries/promo_codes.hpp"
#include "queries/reviews.hpp"

namespace posada::http {
namespace {

struct CalendarQuery {
    /// Only the room type with this code.
    std::optional<RoomCode> room_type;
    /// The first night.
    Date from;
    /// The last night, at most two years later.
    Date to;

    void check(FieldErrors& errors) const { check_range(from, to, 2 * 366, errors); }
};
BOOST_DESCRIBE_STRUCT(CalendarQuery, (), (room_type, from, to))

/// A lodging's staff see it as it is stored, because their editor sends it back. Others get the default phone number,
/// and no confirmation message: that may hold such things as a door code, so guests see it only once they have booked.
/// Nor do they see the seller, or the plans that are not public.
void adapt_to_caller(const Call& call, queries::Lodging& lodging) {
    if (call.caller.lodging_access().includes(lodging.id)) return;
    lodging.confirmation_message.clear();
    lodging.seller.reset();
    std::erase_if(lodging.rate_plans, [](const RatePlan& plan) { return !plan.public_; });
    lodging.phone = call.settings().phone_for_guests(lodging.phone);
}

/// The lodging in the path, if the caller may see it. A closed lodging is visible only to its staff.
Result<queries::Lodging> visible_lodging(const Call& call, pg::Connection& db) {
    auto lodging = TRY(queries::find_lodging(db, TRY(call.id<LodgingId>("lodgingId"))));
    if (!lodging.open && !call.caller.lodging_access().includes(lodging.id)) return no_such("lodging");
    adapt_to_caller(call, lodging);
    return lodging;
}

Result<pg::Pool::Lease> read_lodging(Call& call) {
    return call.read(TRY(call.id<LodgingId>("lodgingId")).uuid);
}

Result<Page<queries::Lodging>> list_lodgings(Call& call, const queries::LodgingFilter& filter) {
    auto page = queries::list_lodgings(*TRY(call.read(listings)), filter, call.caller.lodging_access());
    for (auto& lodging : page.items) adapt_to_caller(call, lodging);
    return page;
}

Result<queries::Lodging> get_lodging(Call& call, const NoInput& /*none*/) {
    return visible_lodging(call, *TRY(call.read(listings)));
}

Result<Page<queries::CalendarNight>> get_calendar(Call& call, const CalendarQuery& query) {
    const auto db = TRY(read_lodging(call));
    const auto lodging = TRY(visible_lodging(call, *db));
    auto nights = TRY(queries::read_calendar(*db, lodging, query.room_type,
                                             {.check_in = query.from, .check_out = query.to + Days(1)}));
    if (!call.caller.lodging_access().includes(lodging.id)) {
        for (auto& night : nights) night.sold = night.blocked = std::nullopt;
    }
    return single_page(std::move(nights));
}

Result<Page<queries::ListedBlock>> list_blocks(Call& call, const queries::BlockFilter& filter) {
    const auto db = TRY(read_lodging(call));
    return queries::list_blocks(*db, TRY(visible_lodging(call, *db)).id, filter);
}

Result<Page<queries::PromoCode>> list_promo_codes(Call& call, const Paging& paging) {
    const auto db = TRY(read_lodging(call));
    return queries::list_promo_codes(*db, TRY(visible_lodging(call, *db)).id, paging);
}

Result<Page<queries::Review>> list_reviews(Call& call, const Paging& paging) {
    const auto db = TRY(read_lodging(call));
    const auto id = TRY(visible_lodging(call, *db)).id;
    return queries::list_reviews(
        *db, id, paging, call.caller.runs(id) ? queries::HiddenReviews::included : queries::HiddenReviews::left_out);
}

}  // namespace

void add_lodging_reads(RouteGroup& api) {
    api.get("/lodgings", {.summary = "List lodgings; staff also see closed ones", .access = access::anyone},
            list_lodgings);
    api.get("/lodgings/{lodgingId}", {.summary = "A lodging", .access = access::anyone}, get_lodging);
    api.get("/lodgings/{lodgingId}/calendar",
            {.summary = "Each night's price, rules and free rooms", .access = access::anyone}, get_calendar);
    api.get("/lodgings/{lodgingId}/blocks", {.summary = "List blocks, with their clashes", .access = access::hosts},
            list_blocks);
    api.get("/lodgings/{lodgingId}/promo-codes",
            {.summary = "List promo codes, with their uses", .access = access::hosts}, list_promo_codes);
    api.get("/lodgings/{lodgingId}/reviews",
            {.summary = "List reviews; its hosts also see hidden ones", .access = access::anyone}, list_reviews);
}

}  // namespace posada::http
