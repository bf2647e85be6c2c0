#include "http/reads/offers.hpp"

#include "http/routes.hpp"
#include "queries/availability.hpp"
#include "queries/reports/scope.hpp"

namespace posada::http {
namespace {

using Offers = Page<queries::Offer>;

/// A search that costs no more than this takes a few milliseconds, like any other read.
constexpr std::int64_t max_small_search_cost = 100'000;

Result<> check_search_dates(const queries::OfferSearch& search, Instant now) {
    FieldErrors errors;
    check_arrival(search.check_in, earliest_today(now), latest_today(now), errors);
    return fail_if_any(std::move(errors));
}

std::optional<Uuid> topic_of(const queries::OfferSearch& search) {
    return queries::ReportScope{.lodging = search.lodging, .spot = search.spot}.topic();
}

Result<Turnstile::Turn> wait_for_turn(Call& call, std::int64_t cost) {
    auto& limits = call.limits();
    if (!call.caller.staff) {
        // A search that costs more than a minute's allowance takes all of it, so that every search can be made.
        const auto charge = std::min<std::int64_t>(cost, limits.search_cost.burst());
        TRY(call.count_against(limits.search_cost, charge, "searches of many lodgings and nights"));
    }
    if (auto turn = (call.caller.staff ? limits.large_staff_searches : limits.large_public_searches).enter())
        return turn;
    return refuse(Code::unavailable,
                  "The server is overloaded with large searches. Name a spot or a smaller area, or try again shortly.");
}

queries::Searcher searcher_of(const NonBlockingCall& call) {
    const bool only_reads = call.caller.is(vault::Role::analyst);
    return {.now = call.now(), .hosts_at = only_reads ? queries::LodgingAccess::none() : call.caller.lodging_access()};
}

/// A search never refuses a code, so one that no lodging has counts as a wrong guess here.
Result<queries::PromosByLodging> promos_named_by(Call& call, const queries::OfferSearch& search) {
    const bool is_exempt = call.caller.runs(search.lodging.value_or(LodgingId{}));
    const auto key = TRY(call.guess_promo_code(search.promo_code.value(), is_exempt));
    auto promos = queries::promos_with(*TRY(call.read(topic_of(search))), key, search.lodging);
    if (promos.empty()) call.keep_promo_guesses();
    return promos;
}

Result<Next<Offers>> search_offers(NonBlockingCall& call, const queries::OfferSearch& search) {
    const auto searcher = searcher_of(call);
    TRY(check_search_dates(search, searcher.now));
    // The listings say which spots an area has. Bookings in other spots need not be waited for.
    if (!search.has_area() || call.is_fresh(listings)) {
        const auto is_fresh = [&call](SpotId spot) { return call.is_fresh(spot.uuid); };
        if (auto offers = queries::search_offers_in_memory(call.spots(), search, searcher, is_fresh))
            return TRY(*std::move(offers));
    }
    return OnWorker<Offers>{[search](Call& later) { return search_offers_and_wait(later, search); }};
}

Result<queries::Availability> get_availability(Call& call, const queries::AvailabilityQuery& query) {
    const auto search = query.search();
    TRY(check_search_dates(search, call.now()));
    const auto id = TRY(call.id<LodgingId>("lodgingId"));
    const auto lodging = TRY(queries::find_lodging(*TRY(call.read(id.uuid)), id));
    if (!lodging.open && !call.caller.lodging_access().includes(id)) return no_such("lodging");
    const auto cost = queries::availability_cost(lodging, search.request().stay);
    const auto turn = cost > max_small_search_cost ? TRY(wait_for_turn(call, cost)) : Turnstile::Turn{};
    return queries::availability_of(*TRY(call.read(id.uuid)), lodging, search.request(), call.now());
}

}  // namespace

Result<Offers> search_offers_and_wait(Call& call, const queries::OfferSearch& search) {
    auto searcher = searcher_of(call);
    TRY(check_search_dates(search, searcher.now));
    if (search.promo_code) searcher.promos = TRY(promos_named_by(call, search));
    auto db = TRY(call.read(topic_of(search)));
    const auto cost = queries::search_cost(*db, call.spots(), search);
    if (cost <= max_small_search_cost) return queries::search_offers(*db, call.spots(), search, searcher);

    // Others can use the connection while this search waits.
    db.reset();
    const auto turn = TRY(wait_for_turn(call, cost));
    return queries::search_offers(*TRY(call.read(topic_of(search))), call.spots(), search, searcher);
}

void add_offer_reads(RouteGroup& api) {
    api.get("/offers", {.summary = "Search for stays that are free, with their prices", .access = access::anyone},
            search_offers);
    api.get("/lodgings/{lodgingId}/availability",
            {.summary = "Why a stay cannot be booked, and the nearest stays that can", .access = access::anyone},
            get_availability);
}

}  // namespace posada::http
