#include "queries/desk/folio.hpp"

#include "http/routes.hpp"
#include "infra/crypto.hpp"
#include "queries/desk/notes.hpp"
#include "workflows/payments/account_work.hpp"

namespace posada::http {
namespace {

struct NewPayment {
    /// What was paid, in the folio's currency.
    Money amount;
    /// How it was paid. Only a provider can report a payment as `online`.
    PaymentMethod method = PaymentMethod::cash;
    /// Such as a card slip's number. It is sealed, and erased with the guest.
    std::optional<Line<0, 200>> reference;
};
BOOST_DESCRIBE_STRUCT(NewPayment, (), (amount, method, reference))

struct NewRefund {
    /// The id of the payment's line.
    LineId payment_id;
    /// What is given back.
    Money amount;
    /// How it is given back, if not as it was paid. Without it, an `online` payment is refunded through its provider.
    std::optional<PaymentMethod> method;
};
BOOST_DESCRIBE_STRUCT(NewRefund, (), (payment_id, amount, method))

struct NewNote {
    /// Only the lodging's managers and admins can read it.
    Text<1, 2000> text;
};
BOOST_DESCRIBE_STRUCT(NewNote, (), (text))

/// Gives the command the path's reservation and a new line id, and runs it.
Result<commands::CommandResult> run_posting(Call& call, auto command) {
    command.id = TRY(call.id<ReservationId>("reservationId"));
    command.line_id = crypto::new_id<LineId>(command.id.uuid.shard());
    return call.execute(std::move(command));
}

Result<queries::FolioLine> post_line(Call& call, auto command) {
    const auto result = TRY(run_posting(call, std::move(command)));
    return queries::posted_line(*TRY(call.read_after(result)), {result.id});
}

Result<queries::FolioLine> post_charge(Call& call, const commands::ChargeFields& fields) {
    return post_line(call, commands::PostCharge{.fields = fields});
}

Result<queries::FolioLine> post_payment(Call& call, const NewPayment& payment) {
    commands::RecordPayment command{.amount = payment.amount, .method = payment.method};
    if (payment.reference && !payment.reference->empty()) command.reference = TRY(call.seal(*payment.reference));
    return post_line(call, std::move(command));
}

/// The request is in the log, so the poller finishes whatever this leaves undone.
Result<> send_requested_refund(Call& call, commands::CommandResult& result) {
    const auto stored = queries::find_online_refund(*TRY(call.read_after(result)), {result.id});
    if (!stored) return {};
    const auto& refund = stored->refund;
    if (refund.state == RefundState::failed) return refuse(Code::provider_refused, "The refund has failed.");
    if (!refund.is_under_way()) return {};
    const auto sent = workflows::AccountWork(call.services, {stored->lodging_id, refund.provider}).follow(*stored);
    if (sent) result.position.advance_to(*sent);
    if (!sent && sent.error().code == Code::provider_refused) return std::unexpected(sent.error());
    return {};
}

Result<queries::FolioLine> post_refund(Call& call, const NewRefund& refund) {
    auto result =
        TRY(run_posting(call, commands::RecordRefund{
                                  .payment_id = refund.payment_id, .amount = refund.amount, .method = refund.method}));
    TRY(send_requested_refund(call, result));
    return queries::posted_line(*TRY(call.read_after(result)), {result.id});
}

Result<queries::Note> post_note(Call& call, const NewNote& note) {
    const auto id = TRY(call.id<ReservationId>("reservationId"));
    const auto text = TRY(call.seal(note.text));
    const auto result = TRY(call.execute(commands::AddNote{id, crypto::new_id<NoteId>(id.uuid.shard()), text}));
    const auto notes = queries::notes_of(*TRY(call.read_after(result)), id);
    return *std::ranges::find(notes, NoteId{result.id}, &queries::Note::id);
}

}  // namespace

void add_folio_writes(RouteGroup& api) {
    api.post("/reservations/{reservationId}/charges",
             {.summary = "Charge something to the folio, give an allowance, or reverse a charge",
              .access = access::hosts,
              .refusals = {Code::already_reversed, Code::limit_reached},
              .example = R"({"description": "Laundry", "amount": "15.50"})"},
             post_charge);
    api.post("/reservations/{reservationId}/payments",
             {.summary = "Record a payment",
              .access = access::hosts,
              .refusals = {Code::limit_reached},
              .example = R"({"amount": "100.00", "method": "card", "reference": "Slip 4711"})"},
             post_payment);
    api.post("/reservations/{reservationId}/refunds",
             {.summary = "Refund a payment, or part of it; one that was paid online goes back through its provider",
              .access = access::hosts,
              .refusals = {Code::refund_too_large, Code::limit_reached, Code::provider_refused},
              .example = R"({"paymentId": "ID", "amount": "10.00"})",
              .lane = Lane::payments},
             post_refund);
    api.post("/reservations/{reservationId}/notes",
             {.summary = "Add a note for staff",
              .access = access::hosts,
              .refusals = {Code::limit_reached},
              .example = R"({"text": "Asked for a quiet room"})"},
             post_note);
}

}  // namespace posada::http
