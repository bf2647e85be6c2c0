#include "http/reads/offers.hpp"

#include "http/routes.hpp"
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
                  "The server is overloaded with large searches. Name a spot, or try again shortly.");
}

Result<Next<Offers>> search_offers(NonBlockingCall& call, const queries::OfferSearch& search) {
    const auto now = call.now();
    TRY(check_search_dates(search, now));
    if (call.is_fresh(topic_of(search))) {
        if (auto offers = queries::search_offers_in_memory(call.spots(), search, now)) return *std::move(offers);
    }
    return OnWorker<Offers>{[search](Call& later) { return search_offers_and_wait(later, search); }};
}

}  // namespace

Result<Offers> search_offers_and_wait(Call& call, const queries::OfferSearch& search) {
    const auto now = call.now();
    TRY(check_search_dates(search, now));
    auto db = TRY(call.read(topic_of(search)));
    const auto cost = queries::search_cost(*db, call.spots(), search);
    if (cost <= max_small_search_cost) return queries::search_offers(*db, call.spots(), search, now);

    // Others can use the connection while this search waits.
    db.reset();
    const auto turn = TRY(wait_for_turn(call, cost));
    return queries::search_offers(*TRY(call.read(topic_of(search))), call.spots(), search, now);
}

void add_offer_reads(RouteGroup& api) {
    api.get("/offers", {.summary = "Search for stays that are free, with their prices", .access = access::anyone},
            search_offers);
}

}  // namespace posada::http
