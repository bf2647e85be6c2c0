#include "commands/desk/folio.hpp"

#include "commands/payments/commands.hpp"
#include "commands/payments/folio_draft.hpp"
#include "domain/pricing/rule_checks.hpp"

namespace posada::commands {
namespace {

/// There is room for a line that takes back each of the others.
Result<> check_room_for_line(const Account& account, bool takes_back) {
    return check_count(account.line_count, takes_back ? 2 * max_folio_lines : max_folio_lines,
                       "charges, payments and refunds");
}

Result<Money> positive_amount(Money amount, Currency currency) {
    if (amount.minor <= 0) return invalid("amount", "must be above zero");
    return price_in(currency, amount, "amount");
}

Result<> check_not_online(std::optional<PaymentMethod> method) {
    if (method != PaymentMethod::online) return {};
    return invalid("method", "must not be online, which only the provider can report");
}

Result<DeskSale> extra_sold(const ChargeFields& fields, const LodgingDetails& lodging, Currency currency) {
    const auto* extra = find_by_code(lodging.extras, *fields.extra);
    if (extra == nullptr) return invalid("extra", "must be the code of one of the lodging's extras");
    if (currency != lodging.currency) {
        return invalid("extra", fmt::format("is priced in {}, and the folio is in {}; give a description and an amount",
                                            lodging.currency.text(), currency.text()));
    }
    const int quantity = fields.quantity ? fields.quantity->value : 1;
    return DeskSale{.item = {.kind = ItemKind::extra,
                             .code = extra->code,
                             .description = extra->name,
                             .amount = extra->price.scaled(quantity, 1, currency),
                             .quantity = quantity},
                    .taxed_as = extra->code};
}

Result<DeskSale> described_sale(const ChargeFields& fields, const LodgingDetails& lodging, Currency currency) {
    DeskSale sold{.item = {.kind = ItemKind::other, .description = *fields.description, .amount = *fields.amount},
                  .taxed_as = fields.taxed_as.value_or(RuleCode{})};
    FieldErrors errors;
    settle_signed_amount(sold.item.amount, currency, errors);
    if (sold.item.amount.minor == 0) errors.add("amount", "must not be zero");
    if (fields.taxed_as && sold.taxed_as != room_code && find_by_code(lodging.extras, sold.taxed_as) == nullptr)
        errors.add("taxedAs", "must be room, or the code of one of the lodging's extras");
    TRY(fail_if_any(std::move(errors)));
    return sold;
}

Result<Items> items_sold(const ChargeFields& fields, const LodgingDetails& lodging, const Booking& booking,
                         Date today) {
    auto sold = TRY((fields.extra ? extra_sold : described_sale)(fields, lodging, booking.currency));
    sold.item.date = today;
    auto items = with_taxes(sold, lodging, booking);
    if (std::abs(total_of(items, booking.currency).minor) > Money::max_price)
        return invalid(FieldErrors::whole, "must not cost more than an amount can hold");
    return items;
}

Result<Items> items_taken_back(const Account& account, LineId line) {
    auto items = account.charged;
    std::erase_if(items, [&](const Item& item) { return item.line_id != line; });
    if (items.empty()) return invalid("reverses", "must be the id of a charge on this folio");
    if (std::ranges::count(account.reversed, line) > 0)
        return refuse(Code::already_reversed, "That charge has been reversed, or is itself a reversal.");
    return reversed(std::move(items));
}

}  // namespace

void ChargeFields::check(FieldErrors& errors) const {
    if (!errors.empty()) return;
    const bool is_described = description || amount || taxed_as;
    if (std::ranges::count(std::array{is_described, extra || quantity, reverses.has_value()}, true) != 1) {
        errors.add(FieldErrors::whole, "must have either description and amount, or extra, or reverses");
        return;
    }
    if (is_described && !description) errors.add("description", "is required");
    if (is_described && !amount) errors.add("amount", "is required");
    if (quantity && !extra) errors.add("extra", "is required");
}

Result<> check_count(int count, int limit, std::string_view what) {
    if (count < limit) return {};
    return refuse(Code::limit_reached, fmt::format("A reservation can have at most {} {}.", limit, what));
}

Result<Money> online_amount(Money amount, Currency currency, PaymentProvider provider) {
    const auto exact = TRY(positive_amount(amount, currency));
    const auto step = smallest_step(provider, currency);
    if (exact.minor % step.minor != 0) return invalid("amount", "must be a multiple of " + step.text());
    return exact;
}

Decision decide(const State& state, const PostCharge& command, Instant now) {
    const auto reservation = TRY(state.reservation(command.id));
    const auto account = reservation.account.value_or(Account{});
    const auto& fields = command.fields;
    FieldErrors errors;
    fields.check(errors);
    TRY(fail_if_any(std::move(errors)));
    TRY(check_room_for_line(account, fields.reverses.has_value()));
    const auto& lodging = state.lodgings.at(reservation.lodging_id);
    const auto today = lodging.posting_day(now);
    auto items = TRY(fields.reverses ? items_taken_back(account, *fields.reverses)
                                     : items_sold(fields, *lodging.details, reservation.booking, today));
    for (auto& item : items) std::tie(item.line_id, item.date) = std::pair(command.line_id, today);
    return just(FolioCharged{.reservation_id = command.id,
                             .lodging_id = reservation.lodging_id,
                             .line_id = command.line_id,
                             .currency = reservation.booking.currency,
                             .items = std::move(items),
                             .reverses = fields.reverses});
}

Decision decide(const State& state, const RecordPayment& command, Instant now) {
    const auto reservation = TRY(state.reservation(command.id));
    const auto currency = reservation.booking.currency;
    const auto amount = TRY(positive_amount(command.amount, currency));
    TRY(check_not_online(command.method));
    TRY(check_room_for_line(reservation.account.value_or(Account{}), false));
    const auto today = state.lodgings.at(reservation.lodging_id).posting_day(now);
    return just(
        FolioPaid{{command.id, reservation.lodging_id, command.line_id, today, currency, amount, command.method},
                  command.reference});
}

Decision decide(const State& state, const RecordRefund& command, Instant now) {
    const auto reservation = TRY(state.reservation(command.id));
    const auto account = reservation.account.value_or(Account{});
    const auto currency = reservation.booking.currency;
    const auto amount = TRY(positive_amount(command.amount, currency));
    if (!account.payments.contains(command.payment_id))
        return invalid("paymentId", "must be the id of a payment on this folio");
    TRY(check_not_online(command.method));
    const auto& payment = account.payments.at(command.payment_id);
    if (const auto left = account.refundable(command.payment_id); amount > left) {
        return refuse(Code::refund_too_large,
                      fmt::format("{} {} is left of that payment.", left.text(), currency.text()));
    }
    TRY(check_room_for_line(account, true));
    const auto method = command.method.value_or(payment.method);
    if (method == PaymentMethod::online) {
        TRY(online_amount(amount, currency, payment.provider.value()));
        TRY(check_count(static_cast<int>(account.refunds.size()), max_online_refunds, "refunds online"));
        FolioDraft draft(command.id, reservation);
        draft.request_refund(command.line_id, command.payment_id, amount, RefundCause::staff);
        return std::move(draft.facts);
    }
    const auto today = state.lodgings.at(reservation.lodging_id).posting_day(now);
    return just(FolioRefunded{{command.id, reservation.lodging_id, command.line_id, today, currency, amount, method},
                              command.payment_id});
}

Decision decide(const State& state, const AddNote& command, Instant /*now*/) {
    const auto reservation = TRY(state.reservation(command.id));
    TRY(check_count(reservation.account.value_or(Account{}).note_count, max_notes, "notes"));
    return just(NoteAdded{.reservation_id = command.id,
                          .lodging_id = reservation.lodging_id,
                          .note_id = command.note_id,
                          .text = command.text});
}

}  // namespace posada::commands
