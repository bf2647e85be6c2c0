#include "http/routes.hpp"
#include "http/wanted_stay.hpp"
#include "queries/cache/months.hpp"
#include "queries/price_view.hpp"
#include "queries/promo_codes.hpp"

// Prices one stay from the read models, with the function that the writer books with.
namespace posada::http {
namespace {

/// Its other members are as in Stay.
struct PricePreview : WantedRooms {
    /// Changes to the lodging, which are not saved.
    std::optional<LodgingPatch> changes;
    /// A promo code to try, which need not exist.
    std::optional<PromoFields> promo;
    Date check_in;
    Date check_out;

    [[nodiscard]] StayRequest request() const { return request_for({.check_in = check_in, .check_out = check_out}); }
    void check(FieldErrors& errors) const {
        FieldErrors in_changes;
        if (changes && errors.empty()) changes->check(in_changes);
        errors.add_within("changes", in_changes);
        check_request(request(), errors);
    }
};
BOOST_DESCRIBE_STRUCT(PricePreview, (WantedRooms), (changes, promo, check_in, check_out))

Result<queries::PriceView> price_order(pg::Connection& db, LodgingId id, const Order& order, Instant now,
                                       Purpose purpose) {
    const auto calendar_of = [&](const RoomType& room, Stay stay) {
        return queries::read_nights(db, id, room.code, stay);
    };
    const auto sold = TRY(sell(order, calendar_of, now, purpose));
    return queries::price_view_of(sold.booking, sold.cancellation_policy, order.lodging);
}

Result<queries::PriceView> quote_stay(Call& call, const WantedStay& wanted) {
    const auto id = wanted.lodging_id;
    const auto choices = TRY(wanted.choices_for(wanted, call));
    const auto db = TRY(call.read(id.uuid));
    const pg::Transaction one_state(*db, pg::Transaction::snapshot);
    const auto lodging = TRY(queries::find_lodging(*db, id));
    const auto promos = choices.promo ? queries::promos_with(*db, *choices.promo, id) : queries::PromosByLodging{};
    const std::optional<std::string> room_type = wanted.room_type;
    const auto request = wanted.request();
    const Order order{lodging, room_type, request, choices, promos.empty() ? nullptr : &promos.at(id)};
    auto price = TRY(price_order(*db, id, order, call.now(), Purpose::booking));
    TRY(check_expected_total(wanted.expected_total, price.total, price.currency));
    return price;
}

/// Names the errors of a part of the body from the body.
template <class T>
Result<T> within(std::string_view part, Result<T> result) {
    return result ? result : std::unexpected(problem_within(part, result.error()));
}

Result<queries::PriceView> preview_price(Call& call, const PricePreview& preview) {
    const auto id = TRY(call.id<LodgingId>("lodgingId"));
    const auto db = TRY(call.read(id.uuid));
    const auto saved = TRY(queries::find_lodging(*db, id));
    const auto lodging = TRY(within("changes", patched(saved, preview.changes.value_or(LodgingPatch{}))));
    if (lodging.currency != saved.currency)
        return invalid("changes.currency", "cannot be tried, since the calendar's prices are in the saved one");
    auto choices = preview.choices(true);
    std::optional<CountedPromo> promo;
    if (preview.promo) {
        promo = CountedPromo{TRY(within("promo", promo_of({}, *preview.promo, lodging)))};
        choices.promo.emplace();
    }
    const std::optional<std::string> room_type = preview.room_type;
    const auto request = preview.request();
    const Order order{lodging, room_type, request, choices, promo ? &*promo : nullptr};
    auto price = TRY(price_order(*db, id, order, call.now(), Purpose::sample));
    price.promo_id.reset();
    return price;
}

}  // namespace

void add_quote_reads(RouteGroup& api) {
    api.post("/quotes",
             {.summary = "See what a booking would cost, without holding anything",
              .access = access::anyone,
              .refusals = refusals_of_a_sale({Code::not_found}),
              .example = R"({"lodgingId": "ID", "roomType": "double", "checkIn": "2030-01-15", "checkOut": "2030-01-18",
                             "guests": {"adults": 2}})",
              .status = 200,
              .lane = Lane::reads},
             quote_stay);
    api.post("/lodgings/{lodgingId}/price-preview",
             {.summary = "Price a sample stay under rules that are not saved yet, whether or not it could be booked",
              .access = access::hosts,
              .refusals = {Code::promo_code_not_valid, Code::stay_too_long, Code::lodging_closed},
              .example = R"({"changes": {"taxes": [{"code": "vat", "name": "VAT", "percent": 10, "included": true}]},
                             "checkIn": "2030-01-15", "checkOut": "2030-01-16", "guests": {"adults": 2}})",
              .status = 200,
              .lane = Lane::reads},
             preview_price);
}

}  // namespace posada::http
