#include "workflows/imports/past_stay.hpp"

#include <algorithm>

#include "domain/unicode.hpp"
#include "infra/crypto.hpp"

namespace posada::workflows {
namespace {

/// Matches the row's room type by code or by name. A room type that the lodging no longer has is kept as written.
std::string stated_room_type(const PastStay& stay) {
    const auto& rooms = stay.lodging->room_types;
    const auto& given = stay.row.room_type;
    if (stay.known != nullptr && (!given || importing::cleaned(stay.known->room_type) == *given)) {
        return stay.known->room_type;
    }
    if (!given) return rooms.empty() ? "standard" : rooms.front().code;
    if (stay.lodging->room_type(*given) != nullptr) return *given;
    const auto key = fold(*given);
    for (const auto label : {&RoomType::code, &RoomType::name}) {
        const auto found = std::ranges::find_if(rooms, [&](const RoomType& room) { return fold(room.*label) == key; });
        if (found != rooms.end()) return found->code;
    }
    return *given;
}

Party stated_party(const PastStay& stay) {
    const auto& given = stay.row.guests;
    const bool says_nothing = !given.adults && !given.children && !given.babies && !given.retirees;
    Party party = stay.known != nullptr ? Party(*stay.known) : Party{.adults = says_nothing ? 1 : 0};
    patch(party.adults, given.adults);
    patch(party.children, given.children);
    patch(party.babies, given.babies);
    patch(party.retirees, given.retirees);
    return party;
}

}  // namespace

PastStay PastStay::of(LodgingId lodging_id, const LodgingDetails& lodging, importing::ReservationRow row) {
    const auto digest = crypto::digest("", {"imported reservation", lodging_id.text(), row.reference});
    return {.lodging_id = lodging_id,
            .lodging = &lodging,
            .row = std::move(row),
            .derived_id = {Uuid::from_digest(digest, lodging_id.uuid.shard())}};
}

Result<commands::ImportReservation> PastStay::command() const {
    const auto currency = known != nullptr ? known->currency : lodging->currency;
    if (row.currency.value_or(currency) != currency) {
        return invalid("total", fmt::format("must be in {}, not {}", currency.text(), row.currency->text()));
    }
    commands::ImportReservation command{.id = derived_id,
                                        .lodging_id = lodging_id,
                                        .reference = row.reference,
                                        .room_type = stated_room_type(*this),
                                        .request = {.stay = row.stay, .guests = stated_party(*this)},
                                        .total = row.total,
                                        .booked_at = row.booked_at,
                                        .status_at = row.status_at};
    if (known != nullptr) {
        command.id = known->id;
        command.request.rooms = known->rooms;
        command.status = known->status;
        patch(command.reference, known->reference);
        // A correction replaces the whole history, so an unchanged status must keep its original time.
        if (!row.status_at && row.status.value_or(known->status) == known->status) command.status_at = known->status_at;
    }
    patch(command.request.rooms, row.rooms);
    patch(command.status, row.status);
    // Check this before the writer does, so that a row it would refuse does not count as the first with its reference.
    TRY(command.checked_total(currency));
    return command;
}

std::optional<Contact> PastStay::new_contact() const {
    const auto before = known != nullptr ? known->contact.value_or(Contact{}) : Contact{};
    auto after = before;
    for (const auto part : {&Contact::first_name, &Contact::last_name, &Contact::email}) {
        const auto& given = row.contact.*part;
        if (!given.empty() && given != importing::cleaned(before.*part)) after.*part = given;
    }
    return after != before ? std::optional(after) : std::nullopt;
}

}  // namespace posada::workflows
