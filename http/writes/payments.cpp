#include "queries/desk/payments.hpp"

#include "http/authorization.hpp"
#include "http/public_root.hpp"
#include "http/routes.hpp"
#include "queries/reservations.hpp"
#include "workflows/payments/account_work.hpp"

namespace posada::http {
namespace {

struct NewCheckout {
    /// What to pay, up to the balance. If it is not given, it is what is left of the deposit, or else the balance.
    std::optional<Money> amount;

    static constexpr bool may_be_left_out = true;
};
BOOST_DESCRIBE_STRUCT(NewCheckout, (), (amount))

/// Nothing in it is personal, and the reservation's code stays out of it.
Result<workflows::PageOrder> order_for(Call& call, ReservationId id, const Checkout& wanted) {
    const auto reservation = TRY(queries::find_reservation(*TRY(call.read(id.uuid)), id));
    const auto root = site_root(call.request, call.settings(), call.services.db);
    const auto back = [&](std::string_view outcome) {
        return fmt::format("{}/reservation?payment={}&id={}", root, outcome, id.text());
    };
    return workflows::PageOrder{.reference = {id, wanted.number},
                                .title = fmt::format("{}, {} – {}", reservation.lodging_name,
                                                     to_text(reservation.check_in), to_text(reservation.check_out)),
                                .currency = wanted.currency,
                                .amount = wanted.amount,
                                .expires_at = wanted.expires_at,
                                .done_url = back("done"),
                                .cancelled_url = back("cancelled"),
                                .now = call.now()};
}

/// The provider's own words are about the lodging's account, so only its staff read them.
Result<Checkout> make_page(Call& call, const CheckoutChanged& rehearsed) {
    auto page = rehearsed.checkout;
    const auto order = TRY(order_for(call, rehearsed.reservation_id, page));
    auto made = workflows::AccountWork(call.services, {rehearsed.lodging_id, page.provider}).open_page(order);
    if (!made && !call.caller.staff) {
        const auto code = made.error().code;
        return refuse(code, code == Code::provider_unavailable
                                ? "The payment provider did not answer. Nothing was charged. Please try again."
                                : "The payment provider cannot take this payment. Please contact the lodging.");
    }
    auto [id, url] = TRY(std::move(made));
    page.page_id = std::move(id);
    page.url = std::move(url);
    return page;
}

/// The page is made first and recorded second. If Posada stops in between, nobody has its address.
Result<queries::PaymentPage> open_checkout(Call& call, const NewCheckout& wanted) {
    commands::OpenCheckout command{.id = TRY(call.id<ReservationId>("reservationId")), .amount = wanted.amount};
    auto result = TRY(call.rehearse(command));
    if (!result.facts.empty()) {
        if (!call.caller.staff) TRY(call.count_against(call.limits().bookings));
        command.made = TRY(make_page(call, std::get<CheckoutChanged>(result.facts.back())));
        result = TRY(call.execute(command));
        if (!result.facts.empty()) return queries::PaymentPage::of(*command.made);
    }
    return queries::PaymentPage::of(queries::last_checkout(*TRY(call.read_after(result)), command.id).value());
}

Result<Response> take_notice(Call& call) {
    const auto& headers = call.request.headers;
    const auto stripes = headers.find("Stripe-Signature");
    const vault::PaymentAccount account{TRY(call.id<LodgingId>("lodgingId")),
                                        stripes ? PaymentProvider::stripe : PaymentProvider::mercado_pago};
    const auto taken = workflows::AccountWork(call.services, account)
                           .take({.signature = stripes.value_or(headers.find("X-Signature").value_or("")),
                                  .request_id = headers.find("X-Request-Id").value_or(""),
                                  .query = call.target.query,
                                  .body = call.request.body,
                                  .now = call.now()});
    if (taken) call.response_headers.emplace_back("Posada-Position", taken->text());
    // What is not found is a test notice, or is for another lodging or installation that shares the account.
    if (taken || taken.error().code == Code::not_found) return Response{};
    auto problem = taken.error();
    if (problem.code == Code::provider_refused) problem.code = Code::provider_unavailable;
    return std::unexpected(std::move(problem));
}

Result<Page<queries::ReservationProblem>> list_payment_problems(Call& call,
                                                                const queries::PaymentProblemFilter& filter) {
    if (filter.lodging) TRY(check_lodging_access(call, *filter.lodging));
    return queries::list_payment_problems(*TRY(call.read(std::nullopt)), filter, call.caller.lodging_access());
}

Result<> dismiss_payment_problem(Call& call, const NoInput& /*none*/) {
    const auto id = TRY(call.id<ReservationId>("reservationId"));
    TRY(call.execute(commands::DismissPaymentProblem{id, TRY(call.id<PaymentProblemId>("problemId"))}));
    return {};
}

}  // namespace

void add_payment_writes(RouteGroup& api) {
    api.post("/reservations/{reservationId}/checkout",
             {.summary = "Get the provider's page on which to pay; asking again gives the same open page",
              .access = access::guests_and_hosts,
              .refusals = {Code::no_provider, Code::nothing_to_pay, Code::hold_expired, Code::limit_reached,
                           Code::provider_refused, Code::provider_unavailable},
              .example = R"({"amount": "50.00"})",
              .lane = Lane::payments},
             open_checkout);
    api.add_bare("POST", "/lodgings/{lodgingId}/payment-notices",
                 {.summary = "For the payment provider: its signed notice of a payment, a refund or a dispute",
                  .access = access::anyone,
                  .refusals = {Code::provider_unavailable},
                  .example = R"({"type": "checkout.session.completed", "data": {"object": {"id": "cs_123"}}})",
                  .status = 200,
                  .lane = Lane::payments,
                  .accepts = {"application/json"}})
        .handle = take_notice;
    api.get(
        "/payment-problems",
        {.summary = "Failed refunds, disputes and odd payments that staff have not dismissed", .access = access::hosts},
        list_payment_problems);
    api.remove("/reservations/{reservationId}/payment-problems/{problemId}",
               {.summary = "Dismiss a problem that has been dealt with", .access = access::hosts},
               dismiss_payment_problem);
}

}  // namespace posada::http
