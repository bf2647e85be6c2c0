#include "queries/erasure.hpp"

#include "domain/unicode.hpp"
#include "queries/sealed.hpp"

namespace posada::queries {
namespace {

constexpr std::size_t erasure_batch_size = 1000;

struct SealedContactRow {
    ReservationId id;
    std::optional<std::string> box;
    std::optional<pg::Bytes> key;
};
BOOST_DESCRIBE_STRUCT(SealedContactRow, (), (id, box, key))

struct DepartedRow {
    ReservationId id;
    Date check_out;
    TimeZone time_zone;
};
BOOST_DESCRIBE_STRUCT(DepartedRow, (), (id, check_out, time_zone))

}  // namespace

ErasureBatch reservations_under(pg::Connection& db, std::string_view email, const LodgingAccess& lodging_access,
                                ReservationId after) {
    pg::Sql select(R"(SELECT id, contact_box, (SELECT key FROM vault.keys k WHERE k.id = contact_key) FROM reservations
                      WHERE contact_key IS NOT NULL AND id > {} AND)",
                   after);
    select.add(lodging_access.covers("lodging_id"))
        .add(fmt::format("ORDER BY id FETCH FIRST {} ROWS WITH TIES", erasure_batch_size));
    const auto rows = db.run(select).all<SealedContactRow>();

    const auto wanted = caseless(email);
    ErasureBatch batch;
    for (const auto& [id, box, key] : rows) {
        if (!batch.found.empty() && batch.found.back() == id) continue;
        const auto contact = open_contact(box, key);
        if (contact && caseless(contact->email) == wanted) batch.found.push_back(id);
    }
    if (rows.size() >= erasure_batch_size) batch.next = rows.back().id;
    return batch;
}

ErasureBatch reservations_past(pg::Connection& db, Days days, Instant now, ReservationId after) {
    const auto rows = db.run(R"(
        SELECT r.id, r.check_out, l.time_zone FROM reservations r JOIN lodgings l ON l.id = r.lodging_id
        WHERE r.id > $1 AND r.valid_until IS NULL AND r.check_out < $2::date - $3::int
          AND (EXISTS (SELECT FROM reservations v WHERE v.id = r.id AND num_nonnulls(contact_key, description_key) > 0)
               OR EXISTS (SELECT FROM reviews WHERE reservation_id = r.id AND text_key IS NOT NULL)
               OR EXISTS (SELECT FROM notes WHERE reservation_id = r.id AND text_key IS NOT NULL)
               OR EXISTS (SELECT FROM folio_lines WHERE reservation_id = r.id AND reference_key IS NOT NULL)
               OR EXISTS (SELECT FROM invoices WHERE reservation_id = r.id AND NOT guest_erased))
        ORDER BY r.id LIMIT $4)",
                             after, latest_today(now), days.count(), erasure_batch_size)
                          .all<DepartedRow>();
    ErasureBatch batch;
    for (const auto& [id, check_out, time_zone] : rows) {
        if (check_out + days < time_zone.date_at(now)) batch.found.push_back(id);
    }
    if (rows.size() == erasure_batch_size) batch.next = rows.back().id;
    return batch;
}

std::vector<ReservationId> reservations_with_buyers_to_erase(pg::Connection& db, Instant now) {
    return db
        .run(R"(SELECT DISTINCT reservation_id FROM (
                    SELECT reservation_id, lodging_id, max(issued_on) AS issued_on FROM invoices
                    WHERE guest_erased AND buyer_key IS NOT NULL GROUP BY reservation_id, lodging_id, buyer_key) kept
                JOIN lodgings l ON l.id = lodging_id
                WHERE issued_on + (details->>'invoiceYears')::int * interval '1 year' <= $1::date
                LIMIT $2)",
             earliest_today(now), erasure_batch_size)
        .all<ReservationId>();
}

std::optional<Date> buyers_kept_until(pg::Connection& db, const std::vector<ReservationId>& erased) {
    return db
        .run(R"(SELECT max(issued_on + (details->>'invoiceYears')::int * interval '1 year')::date
                FROM invoices JOIN lodgings l ON l.id = lodging_id
                WHERE reservation_id = ANY($1::uuid[]) AND guest_erased AND buyer_key IS NOT NULL)",
             erased)
        .one<std::optional<Date>>();
}

std::vector<ReservationId> reservations_with_lost_guests(pg::Connection& db) {
    return db
        .run(R"(SELECT id FROM (SELECT DISTINCT ON (id) id, contact_key FROM reservations
                                WHERE contact_key IS NOT NULL ORDER BY id, version DESC) r
                WHERE NOT EXISTS (SELECT FROM vault.keys k WHERE k.id = contact_key)
                  AND NOT EXISTS (SELECT FROM vault.erased_keys k WHERE k.id = contact_key))")
        .all<ReservationId>();
}

}  // namespace posada::queries
