#include "workflows/imports/files/lodging_changes.hpp"

#include <algorithm>

#include "domain/unicode.hpp"
#include "workflows/imports/files/numbers.hpp"

namespace posada::importing {
namespace {

/// Drops a given text if it equals the stored one after cleaning. An invisible difference is not an edit.
template <class Given>
void drop_if_same(std::optional<Given>& given, std::string_view stored) {
    if (given && cleaned(stored) == given->text()) given.reset();
}

void drop_unchanged_texts(LodgingPatch& changes, const LodgingDetails& before) {
    drop_if_same(changes.description, before.description);
    drop_if_same(changes.confirmation_message, before.confirmation_message);
    drop_if_same(changes.address, before.address);
    drop_if_same(changes.phone, before.phone);
    drop_if_same(changes.name, before.name);
    const auto same = [](const std::string& given, const std::string& stored) { return given == cleaned(stored); };
    if (changes.images && std::ranges::equal(*changes.images, before.images, same)) changes.images.reset();
    if (!changes.room_types) return;
    for (auto& room : *changes.room_types) {
        for (const auto& stored : before.room_types) {
            if (cleaned(room.code) != cleaned(stored.code)) continue;
            room.code = {stored.code};
            if (room.name && cleaned(*room.name) == cleaned(stored.name)) room.name.reset();
        }
    }
}

/// Merges the room type described by the row's own columns into the lodging's room types.
Result<> add_room_columns(const RoomColumns& room, const LodgingDetails& before, LodgingChanges& changes) {
    if (changes.patch.room_types || (!room.price && !room.units && !room.max_guests && !room.pricing)) return {};
    if (!room.code && before.room_types.size() > 1) {
        return invalid("roomType", "is required, since the lodging has several room types");
    }
    List<RoomTypeFields, 0, 100> all;
    all.reserve(before.room_types.size() + 1);
    for (const auto& stored : before.room_types) all.push_back({.code = {stored.code}});
    auto target =
        std::ranges::find_if(all, [&](const auto& each) { return !room.code || fold(each.code) == fold(*room.code); });
    if (target == all.end()) {
        changes.rooms_left_out = !room.price;
        if (!room.price) return {};
        if (all.size() == 100) return invalid("roomType", "must be one of the 100 that the lodging has");
        target = all.insert(all.end(), {.code = room.code.value_or(RoomCode{"standard"})});
    }
    if (room.price) {
        const auto currency = changes.patch.currency.value_or(before.currency);
        if (const auto price = room.price->as_price_in(currency); !price) return invalid("price", price.error());
        if (room.has_dollar_sign && !is_written_with_dollar_sign(currency))
            return invalid("price", fmt::format("must be in {}, which is not written with $", currency.text()));
    }
    target->price = room.price;
    target->pricing = room.pricing;
    if (room.units) target->units = room.units;
    if (room.max_guests) target->max_guests = room.max_guests;
    changes.patch.room_types = std::move(all);
    return {};
}

void add_booking_terms(const LodgingRow& row, const LodgingDetails& before, LodgingPatch& changes) {
    if (row.free_days || row.fee_percent) {
        const auto& policy = before.cancellation_policy;
        changes.cancellation_policy = {.free_days = row.free_days.value_or(DaysAhead{policy.free_days}),
                                       .fee_percent = row.fee_percent.value_or(Count<0, 100>{policy.fee_percent})};
        // A file has only the numbers of a non-refundable policy.
        auto& given = *changes.cancellation_policy;
        if (given.plain() == CancellationPolicy{.free_days = max_days_ahead, .fee_percent = 100} &&
            policy != given.plain())
            given.refundable = false;
    }
    if (row.min_days || row.max_days) {
        changes.booking_window = {.min_days = row.min_days};
        if (row.max_days) changes.booking_window->max_days = row.max_days;
    }
}

void add_features(const LodgingRow& row, const LodgingDetails& before, LodgingPatch& changes) {
    if (row.coordinates) {
        changes.latitude = row.coordinates->latitude;
        changes.longitude = row.coordinates->longitude;
    }
    if (const auto amenities = row.amenities.applied_to(before.amenities))
        changes.amenities.emplace(amenities->begin(), amenities->end());
}

}  // namespace

Result<LodgingChanges> changes_for(const LodgingRow& row, const LodgingDetails& before) {
    LodgingChanges changes{.patch = {row.fields, std::nullopt, row.name}};
    if (row.reference && (!before.reference || cleaned(*before.reference) != *row.reference)) {
        changes.patch.reference = row.reference;
    }
    drop_unchanged_texts(changes.patch, before);
    add_booking_terms(row, before, changes.patch);
    add_features(row, before, changes.patch);
    TRY(add_room_columns(row.room, before, changes));

    changes.patch.open = false;
    changes.after = TRY(patched(before, changes.patch));
    // A lodging that was complete but closed was closed on purpose, so it stays closed.
    const bool wanted_open = row.fields.open.value_or(before.open || !before.missing().empty());
    changes.patch.open = changes.after.open = wanted_open && changes.after.missing().empty();
    return changes;
}

}  // namespace posada::importing
