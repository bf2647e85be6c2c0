#include "projections/read_models.hpp"

namespace posada::projections {
namespace {

struct VersionKey {
    ReservationId id;
    Version version;
    Instant valid_from;
};
BOOST_DESCRIBE_STRUCT(VersionKey, (), (id, version, valid_from))

struct VersionRow : VersionKey, Party {
    LodgingId lodging_id;
    std::string_view step;
    std::optional<Cause> cause;
    std::optional<bool> from_export;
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
    std::optional<OwedFee> owed_fee;
    std::optional<std::vector<std::string>> earlier_types;
    std::optional<std::vector<int>> earlier_rooms;
    std::optional<Date> business_day;
    std::optional<Partition> partition;
    std::optional<Position> position;
    std::optional<std::string> reference;
    std::optional<Language> language;
    std::optional<int> free_days;
    std::optional<int> fee_percent;
    std::optional<std::int64_t> contact_key;
    std::optional<std::string> contact_box;
    std::optional<std::int64_t> description_key;
    std::optional<std::string> description_box;
    std::optional<std::string> sale;
    std::optional<std::vector<Money>> net_prices;
    std::optional<std::vector<Money>> extras;
    std::optional<std::vector<Money>> taxes;
    std::optional<PromoId> promo_id;
    std::optional<bool> non_refundable;
    std::optional<GroupId> group_id;
    std::optional<ReservationId> confirmed_with;
    std::optional<std::string> assignments;
    std::optional<Presence> presence;
    std::optional<bool> awaits_deposit;
};
BOOST_DESCRIBE_STRUCT(VersionRow, (VersionKey, Party),
                      (lodging_id, step, cause, from_export, status, room_type, rooms, check_in, check_out, currency,
                       total, prices, expires_at, cancellation_fee, owed_fee, earlier_types, earlier_rooms,
                       business_day, partition, position, reference, language, free_days, fee_percent, contact_key,
                       contact_box, description_key, description_box, sale, net_prices, extras, taxes, promo_id,
                       non_refundable, group_id, confirmed_with, assignments, presence, awaits_deposit))

void set_contact(VersionRow& row, std::optional<Sealed> contact) {
    if (!contact) return;
    row.contact_key = contact->key;
    row.contact_box = std::move(contact->box);
}

void set_policy(VersionRow& row, CancellationPolicy policy) {
    row.free_days = policy.free_days;
    row.fee_percent = policy.fee_percent;
    if (!policy.is_refundable()) row.non_refundable = true;
}

void set_sale(VersionRow& row, const Booking& booking) {
    row.sale = json::write(booking.sale.value());
    row.promo_id = booking.promo_in_use();
    auto& net_prices = row.net_prices.emplace();
    auto& extras = row.extras.emplace();
    auto& taxes = row.taxes.emplace();
    for (const auto& night : booking.takings()) {
        net_prices.push_back(night.rooms);
        extras.push_back(night.extras);
        taxes.push_back(night.taxes);
    }
}

void set_earlier_nights(VersionRow& row, const std::vector<RoomSpan>& spans) {
    auto& types = row.earlier_types.emplace();
    auto& rooms = row.earlier_rooms.emplace();
    for (const auto& span : spans) {
        types.insert(types.end(), span.length(), span.room_type);
        rooms.insert(rooms.end(), span.length(), span.rooms);
    }
}

/// Collects a batch's changes to the table. Each change names the versions that it affects, so the changes can be
/// written grouped by kind instead of in event order.
class VersionChanges {
public:
    explicit VersionChanges(std::size_t events) { rows_.reserve(events); }

    void operator()(const ReservationMade& fact, const Event& event) {
        auto& row = add("made", fact, event);
        row.language = fact.language;
        if (fact.group) row.group_id = fact.group->id;
        if (fact.group && fact.booking.status != Status::held) row.confirmed_with = fact.group->reservation_ids.back();
        set_policy(row, fact.cancellation_policy);
        set_contact(row, fact.contact);
    }

    void operator()(const ReservationImported& fact, const Event& event) {
        auto& row = add("imported", fact, event);
        row.cause = Cause::imported;
        row.reference = fact.reference;
        row.business_day = fact.day;
        // In format 1, a row without a booking time was booked at midnight UTC of its check-in.
        if (!fact.day && event.time == Instant(fact.booking.check_in)) row.business_day = fact.booking.check_in;
        set_contact(row, fact.contact);
        if (fact.previous) restating_.push_back(key_of(fact.reservation_id, event));
    }

    void operator()(const ReservationStatusChanged& fact, const Event& event) {
        auto& row = add("status", fact, event);
        row.cause = fact.cause;
        row.business_day = fact.day;
        row.confirmed_with = fact.confirmed_with;
        if (const auto& text = fact.description) {
            std::tie(row.description_key, row.description_box) = std::tie(text->key, text->box);
        }
    }

    void operator()(const ReservationChanged& fact, const Event& event) {
        auto& row = add("changed", fact, event);
        row.cause = fact.cause;
        if (fact.cancellation_policy) set_policy(row, *fact.cancellation_policy);
        set_contact(row, fact.contact);
    }
    void operator()(const RoomsAssigned& fact, const Event& event) { add("changed", fact, event).cause = Cause::staff; }
    void operator()(const PresenceChanged& fact, const Event& event) {
        add("changed", fact, event).cause = Cause::staff;
    }
    void operator()(const ContactErased& fact, const Event& event) {
        erasing_.push_back(key_of(fact.reservation_id, event));
    }

    /// Call it just after the event has been given.
    void note_place(const LoggedEvent& logged) {
        if (!is_indexed_by_its_reservation(logged.event)) return;
        rows_.back().partition = logged.partition;
        rows_.back().position = logged.position;
    }

    void write(pg::Connection& db) const {
        db.copy("reservations", rows_);
        update(db, following_, "valid_until = k.valid_from", "r.version = k.version - 1");
        update(db, restating_, "restated = true, valid_until = r.valid_from", "r.version < k.version");
        update(db, erasing_,
               "erased = true, contact_key = NULL, contact_box = NULL, description_key = NULL, description_box = NULL",
               "r.version <= k.version");
    }

private:
    static VersionKey key_of(ReservationId id, const Event& event) {
        return {.id = id, .version = event.version, .valid_from = event.time};
    }

    VersionRow& add(std::string_view step, const auto& fact, const Event& event) {
        const Booking& booking = fact.booking;
        const auto key = key_of(fact.reservation_id, event);
        if (key.version > 1) following_.push_back(key);
        auto& row = rows_.emplace_back(VersionRow{key, booking.guests});
        row.lodging_id = fact.lodging_id;
        row.step = step;
        if constexpr (requires { fact.from_export; }) row.from_export = fact.from_export;
        row.status = booking.status;
        row.room_type = booking.room_type;
        row.rooms = booking.rooms;
        row.check_in = booking.check_in;
        row.check_out = booking.check_out;
        row.currency = booking.currency;
        row.total = booking.total;
        row.prices = booking.prices();
        row.expires_at = booking.expires_at;
        row.cancellation_fee = booking.cancellation_fee;
        row.owed_fee = booking.owed_fee;
        if (booking.earlier_rooms) set_earlier_nights(row, *booking.earlier_rooms);
        if (booking.sale) set_sale(row, booking);
        if (booking.assignments) row.assignments = json::write(*booking.assignments);
        row.presence = booking.presence;
        row.awaits_deposit = booking.awaits_deposit;
        return row;
    }

    static void update(pg::Connection& db, const std::vector<VersionKey>& keys, std::string_view set,
                       std::string_view where) {
        if (keys.empty()) return;
        db.run_with(fmt::format(R"(UPDATE reservations r SET {}
                                   FROM unnest($1::uuid[], $2::int[], $3::timestamptz[]) AS k (id, version, valid_from)
                                   WHERE r.id = k.id AND {})",
                                set, where),
                    pg::columns_of(keys));
    }

    std::vector<VersionRow> rows_;
    std::vector<VersionKey> following_;
    std::vector<VersionKey> restating_;
    std::vector<VersionKey> erasing_;
};

}  // namespace

void project_reservations(pg::Connection& db, Batch batch) {
    VersionChanges changes(batch.size());
    for (const auto& logged : batch) {
        for_each_fact({&logged, 1}, changes);
        changes.note_place(logged);
    }
    changes.write(db);
}

}  // namespace posada::projections
