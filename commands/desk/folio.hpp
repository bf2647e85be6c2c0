#pragma once

#include "commands/decision.hpp"

// A folio stays open whatever becomes of its reservation and its lodging, since money may still be owed either way.
namespace posada::commands {

// The most of each that a reservation can have. Refunds and credit notes have limits of their own, so that what was
// done can always be undone.
constexpr int max_folio_lines = 1000;
constexpr int max_invoices = 50;
constexpr int max_notes = 200;

struct ChargeFields {
    /// What is charged. Guests and analysts can read it, and no erasure removes it, so keep names out of it.
    std::optional<Name> description;
    /// Its price, with any tax that is included in it. A negative one is an allowance.
    std::optional<Money> amount;
    /// `room` or an extra's code, to charge the same percentages of tax as on that. Without it, the amount has no tax.
    std::optional<RuleCode> taxed_as;
    /// Instead of the three above: the code of one of the lodging's extras, at today's price and taxes.
    std::optional<RuleCode> extra;
    /// How many times the extra's price is charged; 1 if not given.
    std::optional<Count<1, 999>> quantity;
    /// Instead of all the above: the id of an earlier charge, to take back exactly.
    std::optional<LineId> reverses;

    void check(FieldErrors& errors) const;
};
BOOST_DESCRIBE_STRUCT(ChargeFields, (), (description, amount, taxed_as, extra, quantity, reverses))

struct PostCharge {
    ReservationId id;
    LineId line_id;
    ChargeFields fields;
};
BOOST_DESCRIBE_STRUCT(PostCharge, (), (id, line_id, fields))

struct RecordPayment {
    ReservationId id;
    LineId line_id;
    Money amount;
    PaymentMethod method = PaymentMethod::cash;
    std::optional<Sealed> reference;
};
BOOST_DESCRIBE_STRUCT(RecordPayment, (), (id, line_id, amount, method, reference))

/// For a payment online it only requests the refund, unless it names a method.
struct RecordRefund {
    ReservationId id;
    LineId line_id;
    LineId payment_id;
    Money amount;
    /// If it is empty, the money goes back as it came.
    std::optional<PaymentMethod> method;
};
BOOST_DESCRIBE_STRUCT(RecordRefund, (), (id, line_id, payment_id, amount, method))

struct IssueInvoice {
    ReservationId id;
    InvoiceId invoice_id;
    Sealed buyer;
    Language language = Language::es;
};
BOOST_DESCRIBE_STRUCT(IssueInvoice, (), (id, invoice_id, buyer, language))

struct IssueCreditNote {
    ReservationId id;
    InvoiceId credit_note_id;
    InvoiceId invoice_id;
};
BOOST_DESCRIBE_STRUCT(IssueCreditNote, (), (id, credit_note_id, invoice_id))

struct AddNote {
    ReservationId id;
    NoteId note_id;
    Sealed text;
};
BOOST_DESCRIBE_STRUCT(AddNote, (), (id, note_id, text))

Decision decide(const State& state, const PostCharge& command, Instant now);
Decision decide(const State& state, const RecordPayment& command, Instant now);
Decision decide(const State& state, const RecordRefund& command, Instant now);
Decision decide(const State& state, const IssueInvoice& command, Instant now);
Decision decide(const State& state, const IssueCreditNote& command, Instant now);
Decision decide(const State& state, const AddNote& command, Instant now);

Result<> check_count(int count, int limit, std::string_view what);
/// The amount in that currency, if the provider can move it.
Result<Money> online_amount(Money amount, Currency currency, PaymentProvider provider);

}  // namespace posada::commands
