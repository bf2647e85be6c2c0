#include "workflows/imports/files/reservation_row.hpp"

#include "commands/reservations/past_reservation.hpp"
#include "domain/unicode.hpp"
#include "workflows/imports/files/words.hpp"

namespace posada::importing {
namespace {

/// Splits a name written as `Inés Muñoz Paz` or `Muñoz Paz, Inés`.
Contact split_full_name(std::string_view name) {
    const auto comma = name.find(',');
    const auto cut = comma != std::string_view::npos ? comma : name.find(' ');
    if (cut == std::string_view::npos) return {.first_name = std::string(name)};
    Contact contact{.first_name = std::string(trim(name.substr(0, cut))),
                    .last_name = std::string(trim(name.substr(cut + 1)))};
    if (comma != std::string_view::npos) std::swap(contact.first_name, contact.last_name);
    return contact;
}

/// Takes the address out of `Inés Paz <ines@example.com>` or `mailto:ines@example.com`.
std::string_view bare_address(std::string_view text) {
    if (text.ends_with('>') && std::ranges::count(text, '<') == 1) {
        text.remove_prefix(text.find('<') + 1);
        text.remove_suffix(1);
    }
    constexpr std::string_view link = "mailto:";
    return trim(ascii_lower(text).starts_with(link) ? text.substr(link.size()) : text);
}

std::optional<Status> read_row_status(RowReader& reader) {
    const auto status = reader.word(Field::status, read_status, names_in<Status>);
    const auto& mapping = reader.sheet.mapping;
    // A stay that was cancelled and then revived may keep the date.
    if (status && mapping[Field::cancelled].columns == mapping[Field::status_at].columns) return status;
    if (!reader.word(Field::cancelled, read_cancelled, yes_and_no).value_or(false)) return status;
    if (status && takes_rooms(*status))
        reader.fail(Field::cancelled, fmt::format("must not be yes for a stay that is {}", to_text(*status)));
    return status.value_or(Status::cancelled);
}

Contact read_contact(RowReader& reader) {
    const auto name = reader.line<Name>(Field::guest_name).value_or(Name{});
    const auto first_name = reader.line<Name>(Field::first_name);
    // Beside a column of first names, "Name" and "Nom" are surnames.
    auto contact =
        first_name && !fold(name).contains(fold(*first_name)) ? Contact{.last_name = name} : split_full_name(name);
    patch(contact.first_name, first_name);
    patch(contact.last_name, reader.line<Name>(Field::last_name));
    // A bad e-mail address does not reject the row, because the stay still happened.
    if (const auto text = reader.cell(Field::email).text; !text.empty()) {
        contact.email = Email::parse(bare_address(text)).value_or(Email{});
        if (contact.email.empty()) reader.remarks.emplace_back("An email that is not an e-mail address was left out.");
    }
    return contact;
}

std::optional<Date> read_stay_date(RowReader& reader, Field field, TimeZone zone) {
    const auto moment = reader.moment(field);
    if (!moment) return std::nullopt;
    // A UTC time other than midnight is an instant, which may fall on a different date at the lodging. Otherwise the
    // date is taken as written.
    const bool is_instant = moment->offset == std::chrono::minutes(0) && moment->time.count() != 0;
    return is_instant ? zone.date_at(moment->instant_in(zone)) : moment->date;
}

Stay read_stay(RowReader& reader, TimeZone zone) {
    const auto check_in = read_stay_date(reader, Field::check_in, zone);
    auto check_out = read_stay_date(reader, Field::check_out, zone);
    if (!check_out && check_in) {
        std::optional<Count<0, commands::ImportReservation::max_nights>> nights;
        reader.count(Field::nights, nights);
        if (nights) check_out = *check_in + Days(nights->value);
    }
    reader.require(Field::check_in, check_in.has_value());
    reader.require(Field::check_out, check_out || (!check_in && reader.sheet.mapping[Field::nights].exists()));
    const Stay stay{.check_in = check_in.value_or(Date{}), .check_out = check_out.value_or(Date{})};
    // Reject dates that could not be parsed back once stored.
    if (!from_text<Date>(to_text(stay.check_in))) reader.fail(Field::check_in, "must be in the years 1900 to 2999");
    if (!from_text<Date>(to_text(stay.check_out))) reader.fail(Field::check_out, "must be in the years 1900 to 2999");
    return stay;
}

/// Rejects a time that could not be parsed back once stored.
std::optional<Moment> read_time(RowReader& reader, Field field, TimeZone zone) {
    const auto moment = reader.moment(field);
    const bool is_storable = moment && reader.accept(field, from_text<Instant>(to_text(moment->instant_in(zone))));
    return is_storable ? moment : std::nullopt;
}

}  // namespace

Result<ReservationRow> read_reservation(RowReader& reader, const LodgingDetails& lodging) {
    ReservationRow row{.reference = reader.code(Field::reference).value_or(Name{}),
                       .room_type = reader.line<RoomCode>(Field::room_type),
                       .stay = read_stay(reader, lodging.time_zone),
                       .currency = reader.currency_of(Field::total),
                       .has_dollar_sign = reader.cell(Field::total).text.contains('$'),
                       .status = read_row_status(reader),
                       .booked_at = read_time(reader, Field::booked_at, lodging.time_zone),
                       .status_at = read_time(reader, Field::status_at, lodging.time_zone),
                       .contact = read_contact(reader),
                       .revision = reader.line<Revision>(Field::revision)};
    row.total = reader.amount(Field::total, row.currency.value_or(lodging.currency));
    if (row.status == Status::cancelled && row.total && row.total->minor < 0) {
        row.total = Money{};
        reader.remarks.emplace_back("A cancelled stay's negative total, such as a host's penalty, was taken as zero.");
    }
    if (reader.sheet.mapping[Field::entry_type].exists())
        reader.require(Field::entry_type, reader.word(Field::entry_type, read_entry, names_in<Entry>).has_value());
    if (reader.sheet.mapping[Field::reference].exists()) reader.require(Field::reference, !row.reference.empty());
    if (row.reference.contains('@') && Email::parse(row.reference)) {
        reader.remarks.emplace_back(
            "A reference is an e-mail address. References are not sealed, and cannot be erased.");
    }
    reader.require(Field::total, row.total || (row.status && !takes_rooms(*row.status)));
    reader.count(Field::rooms, row.rooms);
    reader.count(Field::adults, row.guests.adults);
    reader.count(Field::children, row.guests.children);
    reader.count(Field::babies, row.guests.babies);
    reader.count(Field::retirees, row.guests.retirees);
    TRY(fail_if_any(reader.errors));
    return row;
}

}  // namespace posada::importing
