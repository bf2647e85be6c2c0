#include "projections/read_models.hpp"

namespace posada::projections {
namespace {

/// Writes one event into the tables.
class FolioWriter {
public:
    FolioWriter(pg::Connection& db, Position position) : db_(db), position_(position) {}

    void operator()(const FolioCharged& fact, const Event& event) const {
        db_.run("INSERT INTO folio_lines VALUES ($1, $2, $3, $4, $5, $6, $7, 'charge', $8, $9, $10, $11::json[])",
                fact.line_id, fact.reservation_id, fact.lodging_id, event.version, position_, event.time,
                fact.items.at(0).date, fact.currency, total_of(fact.items, fact.currency), fact.reverses, fact.items);
    }
    void operator()(const FolioPaid& fact, const Event& event) const {
        add_money("payment", fact, event, std::nullopt, fact.reference);
    }
    void operator()(const FolioRefunded& fact, const Event& event) const {
        add_money("refund", fact, event, fact.payment_id, std::nullopt);
    }

    void operator()(const InvoiceIssued& fact, const Event& event) const {
        const auto& invoice = fact.invoice;
        auto vat = Money::zero(invoice.currency);
        auto levies = vat;
        for (const auto& item : invoice.items) {
            if (item.kind == ItemKind::tax) (item.is_vat ? vat : levies) += item.amount;
        }
        db_.run(
            "INSERT INTO invoices VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14::json[], $15, "
            "$16)",
            invoice.id, fact.reservation_id, fact.lodging_id, event.version, position_, invoice.number.year,
            invoice.number.count, invoice.issued_on,
            invoice.reverses.transform([](const InvoiceName& name) { return name.id; }), invoice.total - vat - levies,
            vat, levies, static_cast<const InvoiceHead&>(invoice), invoice.items, invoice.buyer.key, invoice.buyer.box);
        if (!invoice.reverses) return;
        db_.run(
            R"(UPDATE invoices note SET (buyer_key, buyer_box, guest_erased) = (i.buyer_key, i.buyer_box, i.guest_erased)
                   FROM invoices i WHERE note.id = $1 AND i.id = note.reverses)",
            invoice.id);
    }

    void operator()(const NoteAdded& fact, const Event& event) const {
        db_.run("INSERT INTO notes VALUES ($1, $2, $3, $4, $5, $6, $7)", fact.note_id, fact.reservation_id, position_,
                event.time, event.origin.actor, fact.text.key, fact.text.box);
    }

    void operator()(const ContactErased& fact, const Event& /*event*/) const {
        db_.run(R"(WITH n AS (UPDATE notes SET text_key = NULL, text_box = NULL WHERE reservation_id = $1),
                        l AS (UPDATE folio_lines SET reference_key = NULL, reference_box = NULL WHERE reservation_id = $1)
                   UPDATE invoices SET guest_erased = true WHERE reservation_id = $1)",
                fact.reservation_id);
        if (!fact.buyer_keys) return;
        db_.run(R"(UPDATE invoices SET buyer_key = NULL, buyer_box = NULL
                   WHERE reservation_id = $1 AND buyer_key = ANY($2::bigint[]))",
                fact.reservation_id, *fact.buyer_keys);
    }

private:
    void add_money(std::string_view kind, const MoneyMoved& fact, const Event& event, std::optional<LineId> reverses,
                   const std::optional<Sealed>& reference) const {
        db_.run(
            "INSERT INTO folio_lines VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, NULL, $12, $13, $14, $15)",
            fact.line_id, fact.reservation_id, fact.lodging_id, event.version, position_, event.time, fact.day, kind,
            fact.currency, fact.amount, reverses, fact.method,
            reference.transform([](const Sealed& sealed) { return sealed.key; }),
            reference.transform([](const Sealed& sealed) { return sealed.box; }), fact.provider_id);
    }

    pg::Connection& db_;
    Position position_;
};

}  // namespace

void project_folios(pg::Connection& db, Batch batch) {
    for (const auto& logged : batch) for_each_fact({&logged, 1}, FolioWriter(db, logged.position));
}

}  // namespace posada::projections
