#include "queries/desk/folio.hpp"

#include "domain/position.hpp"
#include "infra/crypto.hpp"
#include "queries/reservations.hpp"
#include "queries/sealed.hpp"

namespace posada::queries {
namespace {

/// When something came into a folio. A version's own lines come before all that was posted while it was current.
struct Turn {
    Version version;
    Position position{-1};

    auto operator<=>(const Turn&) const = default;
};
BOOST_DESCRIBE_STRUCT(Turn, (), (version, position))

struct PostedRow : Turn {
    LineId id;
    LineKind kind = LineKind::charge;
    Date day;
    Instant at;
    Money amount;
    std::optional<LineId> reverses;
    Items items;
    std::optional<PaymentMethod> method;
    std::optional<std::string> reference_box;
    std::optional<pg::Bytes> reference_key;
    Money left;
    std::optional<std::string> provider_id;
};
BOOST_DESCRIBE_STRUCT(PostedRow, (Turn),
                      (id, kind, day, at, amount, reverses, items, method, reference_box, reference_key, left,
                       provider_id))

constexpr std::string_view posted_rows = R"(
    SELECT version, position, id, kind, day, at, amount, reverses, coalesce(items, '{}'), method, reference_box,
           (SELECT key FROM vault.keys k WHERE k.id = reference_key),
           amount - (SELECT coalesce(sum(amount), 0) FROM folio_lines WHERE reservation_id = l.reservation_id AND reverses = l.id),
           provider_id
    FROM folio_lines l)";

struct InvoiceTurn : Turn {
    InvoiceId id;
    std::optional<InvoiceId> reverses;
};
BOOST_DESCRIBE_STRUCT(InvoiceTurn, (Turn), (id, reverses))

using LinesInTurn = std::multimap<Turn, FolioLine>;

FolioLine line_of(const PostedRow& row) {
    FolioLine line{.id = row.id,
                   .kind = row.kind,
                   .description = row.kind == LineKind::payment ? "Payment" : "Refund",
                   .date = row.day,
                   .at = row.at,
                   .amount = row.amount,
                   .method = row.method,
                   .reference = open_text(row.reference_box, row.reference_key),
                   .reverses = row.reverses,
                   .provider_id = row.provider_id};
    if (row.kind == LineKind::payment) line.left = row.left;
    for (const auto& item : row.items) {
        if (item.kind == ItemKind::tax) {
            line.taxes.push_back({.code = item.code, .name = item.description, .amount = item.amount});
        } else {
            std::tie(line.code, line.description, line.quantity) = std::tie(item.code, item.description, item.quantity);
        }
    }
    return line;
}

LineKind kind_of_stay_line(const Item& item) {
    return from_text<LineKind>(to_text(item.kind)).value();
}

/// The lodging of that reservation as it was then, or else as it was registered, so that no line changes with a name.
LodgingDetails lodging_then(pg::Connection& db, ReservationId id, Instant at) {
    return db
        .run(R"(SELECT details FROM reservations r JOIN lodging_editions e ON e.id = r.lodging_id
                WHERE r.id = $1 AND r.version = 1 AND e.version = 1 + (
                    SELECT count(*) FROM other_events WHERE subject = r.lodging_id AND time <= $2
                                                        AND type = 'posada.lodging.edited.v1'))",
             id, at)
        .get<LodgingDetails>(0, 0);
}

/// The stay's lines are stored nowhere. Each version has those by which it differs from the version before.
void add_stay_lines(LinesInTurn& lines, pg::Connection& db, ReservationId id,
                    const std::vector<BookingVersion>& versions) {
    Items before;
    for (const auto& [version, at, booking] : versions) {
        auto after = items_of(booking);
        const auto changes = difference(after, before);
        if (changes.empty()) continue;
        const auto lodging = lodging_then(db, id, at);
        for (const auto& item : changes) {
            const auto digest = crypto::digest("", {id.text(), std::to_string(lines.size())});
            lines.emplace(Turn{version},
                          FolioLine{.id = {Uuid::from_digest(digest, id.uuid.shard())},
                                    .kind = kind_of_stay_line(item),
                                    .code = item.code,
                                    .description =
                                        item.description.empty() ? lodging.room_type_name(item.code) : item.description,
                                    .date = item.date,
                                    .at = at,
                                    .amount = item.amount});
        }
        before = std::move(after);
    }
}

/// An invoice takes every line before it that is free, and a credit note frees its invoice's.
void mark_invoiced(LinesInTurn& lines, const std::vector<InvoiceTurn>& invoices) {
    for (const auto& invoice : invoices) {
        for (auto& [turn, line] : lines) {
            if (turn > invoice || !line.is_billable() || line.invoice_id != invoice.reverses) continue;
            line.invoice_id = invoice.reverses ? std::nullopt : std::optional(invoice.id);
        }
    }
}

void add_online_payments(Folio& folio, pg::Connection& db, ReservationId id) {
    if (const auto last = last_checkout(db, id); last && last->state == CheckoutState::open)
        folio.checkout = PaymentPage::of(*last);
    folio.pending_refunds = pending_refunds(db, id);
    for (const auto& refund : folio.pending_refunds) {
        auto& left = std::ranges::find(folio.lines, refund.payment_id, &FolioLine::id)->left.value();
        left -= std::min(left, refund.amount);
    }
}

void add_up(Folio& folio) {
    folio.charged = folio.paid = folio.uninvoiced = Money::zero(folio.currency);
    for (const auto& line : folio.lines) {
        if (!line.is_billable()) {
            folio.paid += line.kind == LineKind::payment ? line.amount : -line.amount;
            continue;
        }
        folio.charged += line.amount;
        if (!line.invoice_id) folio.uninvoiced += line.amount;
    }
    folio.balance = folio.charged - folio.paid;
}

}  // namespace

Result<Folio> find_folio(pg::Connection& db, ReservationId id) {
    const pg::Transaction one_state(db, pg::Transaction::snapshot);
    const auto versions = booking_versions(db, id);
    if (versions.empty()) return no_such("reservation");
    LinesInTurn lines;
    add_stay_lines(lines, db, id, versions);
    for (const auto& row : db.run(fmt::format("{} WHERE reservation_id = $1", posted_rows), id).all<PostedRow>())
        lines.emplace(row, line_of(row));
    mark_invoiced(
        lines,
        db.run("SELECT version, position, id, reverses FROM invoices WHERE reservation_id = $1 ORDER BY position", id)
            .all<InvoiceTurn>());

    Folio folio{.currency = versions.back().booking.currency, .invoices = invoices_of(db, id)};
    for (auto& [turn, line] : lines) folio.lines.push_back(std::move(line));
    add_online_payments(folio, db, id);
    add_up(folio);
    return folio;
}

FolioLine posted_line(pg::Connection& db, LineId id) {
    const pg::Transaction one_state(db, pg::Transaction::snapshot);
    if (const auto row = db.run(fmt::format("{} WHERE id = $1", posted_rows), id).first<PostedRow>())
        return line_of(*row);
    const auto known = find_online_refund(db, id).value();
    const auto zone = lodging_then(db, known.reservation_id, known.requested_at).time_zone;
    auto line = line_of({.id = id,
                         .kind = LineKind::refund,
                         .day = zone.date_at(known.requested_at),
                         .at = known.requested_at,
                         .amount = known.refund.amount,
                         .reverses = known.refund.payment_id,
                         .method = PaymentMethod::online,
                         .provider_id = known.refund.provider_id});
    line.pending = true;
    return line;
}

std::map<ReservationId, Money> desk_balances(pg::Connection& db, const std::vector<ReservationId>& ids) {
    const auto rows = db.run(R"(SELECT reservation_id, sum(CASE kind WHEN 'payment' THEN -amount ELSE amount END)
                                FROM folio_lines WHERE reservation_id = ANY($1::uuid[]) GROUP BY 1)",
                             ids);
    std::map<ReservationId, Money> balances;
    for (std::size_t row = 0; row < rows.size(); ++row)
        balances[rows.get<ReservationId>(row, 0)] = rows.get<Money>(row, 1);
    return balances;
}

}  // namespace posada::queries
