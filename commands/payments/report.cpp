#include "commands/payments/commands.hpp"
#include "commands/payments/folio_draft.hpp"
#include "commands/reservations/commands.hpp"

namespace posada::commands {
namespace {

/// Brings a folio into line with what a provider says of one payment.
class Reconciliation {
public:
    Reconciliation(const ReportPayment& report, ReservationState reservation, const LodgingState& lodging, Instant now)
        : report_(report), lodging_(lodging), now_(now), draft_(report.id, std::move(reservation)) {}

    std::vector<Fact> facts() && {
        const bool is_new = !payment_line();
        if (is_new && report_.received) take_money(*report_.received);
        if (const auto payment = payment_line()) {
            // Failures go first, since a later refund may have taken the money that they left.
            auto refunds = report_.refunds;
            std::ranges::stable_partition(refunds, [](const auto& each) { return each.state == RefundState::failed; });
            for (const auto& refund : refunds) take_refund(*payment, refund);
            for (const auto& [id, amount, reason] : report_.disputes)
                note(PaymentProblemKind::dispute, amount, reason, id);
            // This comes last, so that money which has gone back already confirms nothing.
            if (is_new) settle_stay(*payment);
        }
        return std::move(draft_.facts);
    }

private:
    [[nodiscard]] Currency currency() const { return draft_.booking().currency; }

    [[nodiscard]] std::optional<LineId> payment_line() const {
        for (const auto& [id, payment] : draft_.account().payments) {
            if (payment.provider == report_.provider && payment.provider_id == report_.provider_id) return id;
        }
        return std::nullopt;
    }

    [[nodiscard]] MoneyMoved moved(LineId line, Money amount, std::optional<std::string> provider_id) const {
        return {draft_.id,
                report_.lodging_id,
                line,
                lodging_.posting_day(now_),
                currency(),
                amount,
                PaymentMethod::online,
                std::move(provider_id)};
    }

    void note(PaymentProblemKind kind, Money amount, const std::string& detail, const std::string& provider_id) {
        draft_.note(
            {.kind = kind, .currency = currency(), .amount = amount, .detail = detail, .provider_id = provider_id});
    }

    /// No limit applies, since the money has arrived whatever Posada thinks of it.
    void take_money(const ReceivedMoney& received) {
        std::optional<Money> asked;
        if (const auto* page = draft_.account().checkout(received.checkout)) {
            asked = page->amount;
            draft_.set(*page, CheckoutState::withdrawn);
        }
        const auto amount = received.amount.as_price_in(currency());
        if (received.currency != currency() || !amount) {
            draft_.note({.kind = PaymentProblemKind::wrong_currency,
                         .currency = received.currency,
                         .amount = received.amount.as_price_in(received.currency).value_or(received.amount),
                         .detail = fmt::format("The folio is in {}.", currency().text()),
                         .provider_id = report_.provider_id});
            return;
        }
        draft_.add(FolioPaid{moved({draft_.next_id()}, *amount, report_.provider_id), std::nullopt, report_.provider});
        if (asked && *asked != *amount) {
            note(PaymentProblemKind::wrong_amount, *amount, fmt::format("The page asked for {}.", asked->text()),
                 report_.provider_id);
        }
    }

    /// The refund that the report is about, if it is known.
    [[nodiscard]] std::optional<OnlineRefund> known_refund(LineId payment, const ReportedRefund& reported) const {
        const auto& refunds = draft_.account().refunds;
        auto found = std::ranges::find_if(refunds, [&](const OnlineRefund& each) {
            return each.payment_id == payment && each.provider_id && each.provider_id == reported.provider_id;
        });
        // Mercado Pago keeps no id of Posada's, so a request whose answer was lost is recognised by its amount.
        const bool goes_by_amount = !reported.id && report_.provider == PaymentProvider::mercado_pago;
        if (found == refunds.end()) {
            found = std::ranges::find_if(refunds, [&](const OnlineRefund& each) {
                return each.payment_id == payment && each.state == RefundState::requested &&
                       (goes_by_amount ? each.amount == reported.amount : each.id == reported.id);
            });
        }
        return found != refunds.end() ? std::optional(*found) : std::nullopt;
    }

    void take_refund(LineId payment, const ReportedRefund& reported) {
        const auto known = known_refund(payment, reported);
        if (known ? reported.state <= known->state : !reported.provider_id) return;
        auto refund = known.value_or(OnlineRefund{.id = {draft_.next_id()},
                                                  .payment_id = payment,
                                                  .provider = report_.provider,
                                                  .provider_payment_id = report_.provider_id,
                                                  .currency = currency(),
                                                  .cause = RefundCause::made_at_provider});
        const auto name = reported.provider_id.value_or(report_.provider_id);
        const bool was_posted = refund.state == RefundState::succeeded;
        const auto amount = (was_posted ? refund.amount : reported.amount).as_price_in(currency());
        const bool fails = reported.state == RefundState::failed;
        if (!amount || (!fails && *amount > draft_.account().payments.at(payment).left)) {
            note(PaymentProblemKind::refund_not_recorded, amount.value_or(reported.amount),
                 "Less is left of the payment.", name);
            if (!known) return;
            // Without the provider's id, a later report can still record it, once an earlier refund has failed.
            refund.provider_id.reset();
            refund.state = RefundState::failed;
        } else {
            if (was_posted) draft_.add(FolioRefunded{moved({draft_.next_id()}, -refund.amount, name), payment});
            std::tie(refund.amount, refund.state) = std::tie(*amount, reported.state);
            refund.provider_id = reported.provider_id;
        }
        draft_.set(refund);
        if (refund.state == RefundState::succeeded)
            draft_.add(FolioRefunded{moved(refund.id, refund.amount, name), payment});
        if (fails) note(PaymentProblemKind::refund_failed, refund.amount, reported.reason, name);
    }

    /// The reservation as accepted, if what has been paid is enough and it has its rooms or can have them back.
    [[nodiscard]] std::optional<ReservationStatusChanged> acceptance() const {
        const auto& booking = draft_.booking();
        const bool is_late = booking.status == Status::expired;
        const bool waits = is_late || booking.status == Status::held || booking.status == Status::pending_payment;
        auto fact = status_change(draft_.id, draft_.reservation, Status::accepted, Cause::guest);
        if (!waits || draft_.account().left_of(booking.due_in_advance(), fact.booking).minor > 0) return std::nullopt;
        fact.paid_online = true;
        if (is_late && (lodging_.today(now_) > booking.check_in ||
                        !check_can_retake(lodging_, booking, fact.booking, booking.check_in)))
            return std::nullopt;
        return fact;
    }

    void settle_stay(LineId payment) {
        if (auto accepted = acceptance()) draft_.add(*std::move(accepted));
        const auto booking = draft_.booking();
        if (takes_rooms(booking.status)) {
            const auto excess = -draft_.account().balance(booking) - draft_.account().refunding(currency());
            if (excess >= smallest_step(report_.provider, currency()))
                note(PaymentProblemKind::overpaid, excess, "", report_.provider_id);
        } else if (const auto refunded = draft_.refund_excess(payment, RefundCause::late_payment); refunded.minor > 0) {
            draft_.add(ReservationChanged{.reservation_id = draft_.id,
                                          .lodging_id = report_.lodging_id,
                                          .booking = booking,
                                          .previous = booking,
                                          .cause = Cause::guest,
                                          .late_payment_refunded = refunded});
        }
    }

    const ReportPayment& report_;
    const LodgingState& lodging_;
    Instant now_;
    FolioDraft draft_;
};

}  // namespace

Decision decide(const State& state, const ReportPayment& command, Instant now) {
    const auto reservation = TRY(state.reservation(command.id));
    if (reservation.lodging_id != command.lodging_id) return no_such("reservation");
    auto facts = Reconciliation(command, reservation, state.lodgings.at(command.lodging_id), now).facts();
    const auto accepts = [](const Fact& fact) { return std::holds_alternative<ReservationStatusChanged>(fact); };
    if (reservation.group && reservation.booking.status == Status::held && std::ranges::any_of(facts, accepts)) {
        const auto rest = confirm_rest_of_group(state, {command.id, Status::created, Cause::guest}, reservation, now);
        facts.insert(facts.begin(), rest.begin(), rest.end());
    }
    return facts;
}

}  // namespace posada::commands
