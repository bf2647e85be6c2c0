#include "queries/desk/folio.hpp"

#include "http/routes.hpp"
#include "infra/crypto.hpp"
#include "queries/desk/notes.hpp"

namespace posada::http {
namespace {

struct NewPayment {
    /// What was paid, in the folio's currency.
    Money amount;
    /// How it was paid.
    PaymentMethod method = PaymentMethod::cash;
    /// Such as a card slip's number. It is sealed, and erased with the guest.
    std::optional<Line<0, 200>> reference;
};
BOOST_DESCRIBE_STRUCT(NewPayment, (), (amount, method, reference))

struct NewRefund {
    /// The id of the payment's line. The refund has its method.
    LineId payment_id;
    /// What is given back.
    Money amount;
};
BOOST_DESCRIBE_STRUCT(NewRefund, (), (payment_id, amount))

struct NewNote {
    /// Only the lodging's managers and admins can read it.
    Text<1, 2000> text;
};
BOOST_DESCRIBE_STRUCT(NewNote, (), (text))

/// Gives the command the path's reservation and a new line id, and runs it.
Result<queries::FolioLine> post_line(Call& call, auto command) {
    command.id = TRY(call.id<ReservationId>("reservationId"));
    command.line_id = crypto::new_id<LineId>(command.id.uuid.shard());
    const auto result = TRY(call.execute(std::move(command)));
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

Result<queries::FolioLine> post_refund(Call& call, const NewRefund& refund) {
    return post_line(call, commands::RecordRefund{.payment_id = refund.payment_id, .amount = refund.amount});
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
             {.summary = "Record a refund of a payment, or of part of it",
              .access = access::hosts,
              .refusals = {Code::refund_too_large, Code::limit_reached},
              .example = R"({"paymentId": "ID", "amount": "10.00"})"},
             post_refund);
    api.post("/reservations/{reservationId}/notes",
             {.summary = "Add a note for staff",
              .access = access::hosts,
              .refusals = {Code::limit_reached},
              .example = R"({"text": "Asked for a quiet room"})"},
             post_note);
}

}  // namespace posada::http
