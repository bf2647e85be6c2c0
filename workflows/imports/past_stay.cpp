#include "workflows/imports/past_stay.hpp"

#include <algorithm>
#include <ranges>

#include "domain/unicode.hpp"
#include "infra/crypto.hpp"
#include "workflows/imports/files/numbers.hpp"

namespace posada::workflows {
namespace {

bool is_blank_party(const Guests& given) {
    return !given.adults && !given.children && !given.babies && !given.retirees;
}

ImportBase base_from(const queries::ReservationRecord& record) {
    return {.terms = {.room_type = record.room_type,
                      .rooms = record.rooms,
                      .stay = {.check_in = record.check_in, .check_out = record.check_out},
                      .guests = static_cast<const Party&>(record),
                      .total = record.total},
            .status = record.status,
            .version = record.version};
}

Party stated_party(const PastStay& stay) {
    const auto& given = stay.row.guests;
    Party party = stay.known != nullptr ? Party(*stay.known) : Party{.adults = is_blank_party(given) ? 1 : 0};
    patch(party.adults, given.adults);
    patch(party.children, given.children);
    patch(party.babies, given.babies);
    patch(party.retirees, given.retirees);
    return party;
}

/// A new reservation may be in any currency that its lodging has sold in.
Currency currency_of(const PastStay& stay) {
    if (stay.known != nullptr) return stay.known->currency;
    const auto stated = stay.row.currency;
    return stated && stay.past->currencies.contains(*stated) ? *stated : stay.lodging->currency;
}

/// A local time that gave the stored instant in one of the lodging's earlier time zones has not changed.
std::optional<Instant> instant_of(const PastStay& stay, std::optional<importing::Moment> moment,
                                  Instant queries::ReservationRecord::* stored) {
    if (!moment) return std::nullopt;
    for (const auto zone : stay.past->time_zones) {
        if (stay.known != nullptr && moment->instant_in(zone) == stay.known->*stored) return stay.known->*stored;
    }
    return moment->instant_in(stay.lodging->time_zone);
}

}  // namespace

ReservationId imported_reservation_id(LodgingId lodging, std::string_view reference) {
    const auto digest = crypto::digest("", {"imported reservation", lodging.text(), reference});
    return {Uuid::from_digest(digest, lodging.uuid.shard())};
}

PastStay PastStay::of(LodgingId lodging_id, const LodgingDetails& lodging, const LodgingPast& past,
                      importing::ReservationRow row) {
    const auto id = imported_reservation_id(lodging_id, row.reference);
    return {.lodging_id = lodging_id, .lodging = &lodging, .past = &past, .row = std::move(row), .derived_id = id};
}

std::string PastStay::named_room_type() const {
    if (!row.room_type) {
        if (known != nullptr) return known->room_type;
        return lodging->room_types.empty() ? "standard" : lodging->room_types.front().code;
    }
    const std::string& given = *row.room_type;
    if (known != nullptr && importing::cleaned(known->room_type) == given) return known->room_type;
    if (lodging->room_type(given) != nullptr) return given;
    const auto key = fold(given);
    std::optional<std::string> newest;
    for (const auto& [name, code] : past->room_names) {
        if (name != key) continue;
        if (known != nullptr && code == known->room_type) return code;
        if (!newest) newest = code;
    }
    return newest.value_or(given);
}

std::optional<std::string> PastStay::room_type(Date today) const {
    auto named = named_room_type();
    if (lodging->room_type(named) != nullptr || (!row.room_type && lodging->room_types.empty())) return named;
    // An earlier import has settled which type this name is.
    const bool is_former = std::ranges::count(std::views::values(past->room_names), named) > 0;
    if (!is_former && known != nullptr && lodging->room_type(known->room_type) != nullptr) return known->room_type;
    const auto status = row.status.value_or(known != nullptr ? known->status : Status::created);
    if (!takes_rooms(status) || row.stay.check_out <= today) return named;
    // A name such as "Double, Double" may stand for more rooms than the row counts.
    const bool is_counted = std::ranges::count(named, ',') < row.rooms.value_or(RoomCount{1}).value;
    if (lodging->room_types.size() == 1 && is_counted) return lodging->room_types.front().code;
    if (known != nullptr && known->room_type == named && takes_rooms(known->status) &&
        known->check_out == row.stay.check_out)
        return named;
    return std::nullopt;
}

Result<commands::ImportReservation> PastStay::command(const std::string& room_type) const {
    const auto currency = currency_of(*this);
    if (row.has_dollar_sign && !importing::is_written_with_dollar_sign(currency))
        return invalid("total", fmt::format("must be in {}, which is not written with $", currency.text()));
    commands::ImportReservation command{
        .id = derived_id,
        .lodging_id = lodging_id,
        .reference = row.reference,
        .room_type = row.room_type || room_type != named_room_type() ? std::optional(room_type) : std::nullopt,
        .request = {.stay = row.stay, .guests = stated_party(*this)},
        .total = row.total.value_or(known != nullptr ? known->total : Money{}),
        .booked_at = instant_of(*this, row.booked_at, &queries::ReservationRecord::booked_at),
        .status_at = instant_of(*this, row.status_at, &queries::ReservationRecord::status_at),
        .currency = row.currency.value_or(currency),
        .blank = commands::BlankCells{.rooms = !row.rooms, .guests = is_blank_party(row.guests), .status = !row.status},
        .exported = exported.transform(base_from)};
    if (known != nullptr) {
        command.id = known->id;
        command.status = known->status;
        patch(command.reference, known->reference);
    }
    patch(command.request.rooms, row.rooms);
    patch(command.status, row.status);
    // Check this before the writer does, so that a row it would refuse does not count as the first with its reference.
    TRY(command.checked_total(currency));
    return command;
}

std::optional<Contact> PastStay::new_contact(std::vector<std::string>& kept) const {
    if (known != nullptr && known->is_erased) return std::nullopt;
    const auto before = known != nullptr ? known->contact.value_or(Contact{}) : Contact{};
    const auto base = exported ? exported->contact.value_or(Contact{}) : agreed_contact.value_or(before);
    auto after = before;
    for (const auto& [name, part] : {std::pair("firstName", &Contact::first_name),
                                     std::pair("lastName", &Contact::last_name), std::pair("email", &Contact::email)}) {
        const auto& given = row.contact.*part;
        if (given.empty() || given == importing::cleaned(before.*part) || given == importing::cleaned(base.*part))
            continue;
        if (base.*part == before.*part) {
            after.*part = given;
        } else {
            kept.emplace_back(name);
        }
    }
    return after != before ? std::optional(after) : std::nullopt;
}

}  // namespace posada::workflows
