#include "queries/reservations.hpp"

#include <map>

#include "infra/postgres/paged.hpp"
#include "queries/desk/payments.hpp"
#include "queries/erasure.hpp"
#include "queries/sealed.hpp"

namespace posada::queries {
namespace {

struct StoredVersion : Party {
    ReservationId id;
    Version version;
    LodgingId lodging_id;
    Instant valid_from;
    std::string step;
    Status status = Status::created;
    std::string room_type;
    int rooms = 0;
    Date check_in;
    Date check_out;
    Currency currency;
    Money total;
    std::vector<Money> prices;
    std::optional<Instant> expires_at;
    std::optional<Money> cancellation_fee;
    std::optional<std::string> reference;
    std::optional<Language> language;
    std::optional<int> free_days;
    std::optional<int> fee_percent;
    std::optional<std::string> contact_box;
    std::optional<pg::Bytes> contact_key;
    std::optional<std::string> description_box;
    std::optional<pg::Bytes> description_key;
    bool reviewed = false;
    std::optional<OwedFee> owed_fee;
    std::vector<std::string> earlier_types;
    std::vector<int> earlier_rooms;
    bool by_staff = false;
    Status current_status = Status::created;
    bool erased = false;
    std::optional<Sale> sale;
    bool non_refundable = false;
    std::optional<GroupId> group_id;
    std::optional<std::string> assignments;
    std::optional<Presence> presence;
    std::optional<bool> awaits_deposit;
};
BOOST_DESCRIBE_STRUCT(StoredVersion, (Party),
                      (id, version, lodging_id, valid_from, step, status, room_type, rooms, check_in, check_out,
                       currency, total, prices, expires_at, cancellation_fee, reference, language, free_days,
                       fee_percent, contact_box, contact_key, description_box, description_key, reviewed, owed_fee,
                       earlier_types, earlier_rooms, by_staff, current_status, erased, sale, non_refundable, group_id,
                       assignments, presence, awaits_deposit))

constexpr std::string_view versions_in_order = R"(
    SELECT adults, children, babies, retirees, r.id, version, lodging_id, valid_from, step, status, room_type, rooms,
           check_in, check_out, currency, total, prices, expires_at, cancellation_fee, reference, language, free_days,
           fee_percent, contact_box, (SELECT key FROM vault.keys k WHERE k.id = contact_key),
           description_box, (SELECT key FROM vault.keys k WHERE k.id = description_key),
           (SELECT count(*) > 0 FROM reviews WHERE reservation_id = r.id),
           owed_fee, coalesce(earlier_types, '{}'), coalesce(earlier_rooms, '{}'),
           cause IS NOT DISTINCT FROM 'staff',
           CASE WHEN valid_until IS NULL THEN status
                ELSE (SELECT status FROM reservations WHERE id = r.id ORDER BY version DESC LIMIT 1) END,
           erased OR (SELECT count(*) > 0 FROM vault.erased_keys k WHERE k.id = contact_key),
           sale, non_refundable IS TRUE, group_id, assignments, presence, awaits_deposit
    FROM unnest($1::uuid[]) WITH ORDINALITY AS wanted (id, place)
    CROSS JOIN LATERAL (SELECT * FROM reservations WHERE id = wanted.id AND version <= $2 ORDER BY version) r
    ORDER BY place, version)";

/// It lacks the nights' rates, which only the writer needs.
Booking booking_of(const StoredVersion& stored) {
    Booking booking{.check_in = stored.check_in,
                    .check_out = stored.check_out,
                    .guests = static_cast<const Party&>(stored),
                    .currency = stored.currency,
                    .total = stored.total,
                    .status = stored.status,
                    .expires_at = stored.expires_at,
                    .cancellation_fee = stored.cancellation_fee,
                    .owed_fee = stored.owed_fee,
                    .sale = stored.sale,
                    .presence = stored.presence,
                    .awaits_deposit = stored.awaits_deposit};
    if (stored.assignments) booking.assignments = json::read<std::vector<Assignment>>(*stored.assignments).value();
    for (const auto& price : stored.prices) booking.nights.push_back({.price = price});
    std::vector<RoomSpan> spans;
    auto night = stored.check_in;
    for (std::size_t i = 0; i < stored.earlier_types.size(); ++i, night += Days(1)) {
        spans.push_back(
            {{.check_in = night, .check_out = night + Days(1)}, stored.earlier_types[i], stored.earlier_rooms.at(i)});
    }
    spans.push_back({{.check_in = night, .check_out = stored.check_out}, stored.room_type, stored.rooms});
    booking.set_spans(spans);
    return booking;
}

void advance(Reservation& reservation, const StoredVersion& next) {
    reservation.version = next.version;
    if (next.non_refundable) {
        reservation.cancellation_policy = CancellationPolicy::non_refundable();
    } else if (next.free_days && next.fee_percent) {
        reservation.cancellation_policy = {.free_days = *next.free_days, .fee_percent = *next.fee_percent};
    }
    reservation.set_booking(booking_of(next));
    const bool stands = is_on_the_books(next.status) && !next.awaits_deposit;
    reservation.was_confirmed = reservation.was_confirmed || stands || (next.version == 1 && next.step == "imported");
    reservation.reviewed = next.reviewed;
    reservation.has_ended_since = !is_on_the_books(next.current_status);
    patch(reservation.reference, next.reference);
    patch(reservation.language, next.language);
    patch(reservation.group_id, next.group_id);
    if (next.contact_box) {
        reservation.contact = open_contact(next.contact_box, next.contact_key);
        reservation.contact_state = reservation.contact ? ContactState::kept : ContactState::lost;
    }
    if (next.erased && !reservation.contact) reservation.contact_state = ContactState::erased;

    if (next.step == "imported") reservation.history.clear();
    if (next.step != "changed") {
        reservation.history.push_back(
            {.status = next.status,
             .description = open_text(next.description_box, next.description_key).value_or(""),
             .at = next.valid_from,
             .by_staff = next.by_staff});
    }
}

std::string_view order_in_sql(ReservationOrder order) {
    switch (order) {
        case ReservationOrder::check_in_desc: return "check_in DESC, id DESC";
        case ReservationOrder::check_out: return "check_out, id";
        case ReservationOrder::newest:
            return R"((SELECT valid_from FROM reservations v WHERE v.id = reservations.id AND step IN ('made', 'imported')
                       ORDER BY version DESC LIMIT 1) DESC, id DESC)";
        case ReservationOrder::check_in: break;
    }
    return "check_in, id";
}

/// The array makes PostgreSQL look up the matches first, whatever else narrows the list.
void add_guest_search(pg::Sql& sql, const GuestSearch& search) {
    sql.add(R"(AND id = ANY(ARRAY(SELECT reservation_id FROM vault.guest_index WHERE words @@ {}::tsquery
                                  UNION ALL SELECT id FROM reservations WHERE id = {} AND version = 1 AND NOT erased)))",
            search.words, search.with_code);
}

/// Looking the matches up is most of a search's time, so they are counted while they are sorted, and not again.
Page<ReservationId> page_of_matches(pg::Connection& db, const pg::Listing& listing, const Paging& paging) {
    pg::Sql select("SELECT id, count(*) OVER ()");
    select.add(listing.source).add("ORDER BY").add(listing.order);
    const auto rows = db.run(select.add("LIMIT {} OFFSET {}", paging.size(), paging.skipped()));
    if (rows.empty() && paging.skipped() > 0) return pg::page_of<ReservationId>(db, listing, paging);
    return Page<ReservationId>::of(rows.all<ReservationId>(), paging, rows.empty() ? 0 : rows.get<std::int64_t>(0, 1));
}

}  // namespace

std::vector<Reservation> find_reservations(pg::Connection& db, const std::vector<ReservationId>& ids, Version version) {
    std::vector<Reservation> found;
    for (const auto& stored : db.run(versions_in_order, ids, version).all<StoredVersion>()) {
        if (stored.version == 1) {
            auto& first = found.emplace_back();
            first.id = stored.id;
            first.lodging_id = stored.lodging_id;
            first.contact_state = ContactState::none;
        }
        advance(found.back(), stored);
    }
    std::map<LodgingId, LodgingDetails> lodgings;
    for (auto& reservation : found) {
        const auto [lodging, is_new] = lodgings.try_emplace(reservation.lodging_id);
        if (is_new)
            lodging->second =
                db.run("SELECT details FROM lodgings WHERE id = $1", lodging->first).get<LodgingDetails>(0, 0);
        reservation.set_lodging(lodging->second);
        if (auto& due = reservation.deposit_due) due = deposit_left(db, reservation.id, *due, reservation.total);
        if (reservation.contact_state == ContactState::erased)
            reservation.buyers_kept_until = buyers_kept_until(db, {reservation.id});
    }
    return found;
}

std::vector<BookingVersion> booking_versions(pg::Connection& db, ReservationId id) {
    std::vector<BookingVersion> versions;
    for (const auto& stored : db.run(versions_in_order, std::vector{id}, latest).all<StoredVersion>())
        versions.push_back({.version = stored.version, .at = stored.valid_from, .booking = booking_of(stored)});
    return versions;
}

Result<Reservation> find_reservation(pg::Connection& db, ReservationId id, Version version) {
    auto found = find_reservations(db, {id}, version);
    if (found.empty()) return no_such("reservation");
    return std::move(found.front());
}

std::vector<ReservationId> members_of(pg::Connection& db, GroupId group) {
    return db.run("SELECT id FROM reservations WHERE group_id = $1 ORDER BY position", group).all<ReservationId>();
}

std::vector<Reservation> confirmed_together(pg::Connection& db, const Reservation& reservation) {
    if (!reservation.group_id) return {reservation};
    const auto versions = db.run(R"(
        SELECT v.id, v.version FROM reservations own, reservations member JOIN reservations v USING (id)
        WHERE (own.id, own.version) = ($1, $2) AND member.group_id = $3 AND v.valid_from = own.valid_from
          AND ((v.id, v.version) = ($1, $2) OR v.confirmed_with = $1 AND v.id <> $1 AND v.step = own.step)
        ORDER BY member.position)",
                                 reservation.id, reservation.version, reservation.group_id);
    std::vector<Reservation> all;
    for (const auto& [id, version] : versions.all<ReservationIdentity>())
        all.push_back(find_reservation(db, id, version).value());
    return all;
}

Result<LodgingId> lodging_of_reservation(pg::Connection& db, ReservationId id) {
    const auto rows = db.run("SELECT lodging_id FROM reservations WHERE id = $1 AND version = 1", id);
    if (rows.empty()) return no_such("reservation");
    return rows.one<LodgingId>();
}

void ReservationFilter::check(FieldErrors& errors) const {
    if (from && to) check_range(*from, *to, std::numeric_limits<int>::max(), errors);
}

Page<Reservation> list_reservations(pg::Connection& db, const ReservationFilter& filter,
                                    const LodgingAccess& lodging_access, const std::optional<GuestSearch>& search) {
    pg::Sql source("FROM reservations WHERE valid_until IS NULL AND");
    source.add(lodging_access.covers("lodging_id"))
        .add_if("AND lodging_id = {}", filter.lodging)
        .add_if("AND status = ANY({}::text[])", filter.status)
        .add_if("AND check_out > {}", filter.from)
        .add_if("AND check_in <= {}", filter.to)
        .add_if("AND id IN (SELECT id FROM reservations WHERE group_id = {})", filter.group)
        .add_if("AND coalesce(presence, 'expected') = {}", filter.presence);
    if (search) add_guest_search(source, *search);
    const auto order = order_in_sql(filter.sort.value_or(ReservationOrder::check_in));
    const pg::Transaction one_state(db, pg::Transaction::snapshot);
    const pg::Listing listing{.columns = "id", .source = source, .order = order};
    const auto ids = search ? page_of_matches(db, listing, filter) : pg::page_of<ReservationId>(db, listing, filter);
    return Page<Reservation>::of(find_reservations(db, ids.items), filter, ids.total);
}

}  // namespace posada::queries
