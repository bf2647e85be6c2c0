#include <algorithm>

#include "domain/unicode.hpp"
#include "http/authorization.hpp"
#include "http/classic/routes.hpp"
#include "http/classic/states.hpp"
#include "http/reads/reservations.hpp"
#include "http/writes/reservations.hpp"
#include "queries/offers.hpp"
#include "queries/reservations.hpp"

namespace posada::http::classic {
namespace {

struct GuestCounts {
    int quantity_of_adult = 0;
    int quantity_of_child = 0;
    int quantity_of_baby = 0;
    int quantity_of_retired = 0;
};
BOOST_DESCRIBE_STRUCT(GuestCounts, (), (quantity_of_adult, quantity_of_child, quantity_of_baby, quantity_of_retired))

struct ReserveForm : GuestCounts {
    std::string name;
    std::string last_name;
    std::string email;
    DateTime check_in;
    DateTime check_out;
    Guid id_of_lodging_to_reserve;
};
BOOST_DESCRIBE_STRUCT(ReserveForm, (GuestCounts),
                      (name, last_name, email, check_in, check_out, id_of_lodging_to_reserve))

struct StateForm {
    std::string description;
    ReserveState state_of_reserve;
};
BOOST_DESCRIBE_STRUCT(StateForm, (), (description, state_of_reserve))

struct ReservedLodging {
    std::string name;
    std::string address;
};
BOOST_DESCRIBE_STRUCT(ReservedLodging, (), (name, address))

struct ReserveModel : GuestCounts {
    /// This is the reservation's secret code, not its public id.
    Uuid id;
    std::string name;
    std::string last_name;
    std::string email;
    std::int64_t phone_number_of_contact = 0;
    std::string description_for_guest;
    std::string check_in;
    std::string check_out;
    int state_of_reserve = 0;
    std::string_view description_of_state;
    ReservedLodging lodging;
    json::Raw total_price;
};
BOOST_DESCRIBE_STRUCT(ReserveModel, (GuestCounts),
                      (id, name, last_name, email, phone_number_of_contact, description_for_guest, check_in, check_out,
                       state_of_reserve, description_of_state, lodging, total_price))

/// Returns the digits as an integer, or 0 if there are none or too many for a phone number.
std::int64_t phone_as_integer(std::string phone) {
    constexpr std::size_t max_digits = 15;
    std::erase_if(phone, [](char c) { return c < '0' || c > '9'; });
    return phone.size() > max_digits ? 0 : parse_integer<std::int64_t>(phone).value_or(0);
}

/// The latest description that was given with a status. It is empty if there is none.
std::string written_description(const queries::Reservation& reservation) {
    std::string description;
    for (const auto& step : reservation.history) {
        if (!step.description.empty()) description = step.description;
    }
    return description;
}

/// This is never empty, because the client's form does not send a new state while its description is empty.
std::string default_description(const queries::Reservation& reservation, Status status) {
    const auto& message = reservation.confirmation_message;
    return message.empty() ? std::string(description_of_state(status)) : message;
}

/// Whether the client has only sent back what it was shown: the guest's own words, or a default of this status or of
/// an earlier one. Taking either as written by staff would mail it.
bool is_echo(const queries::Reservation& reservation, std::string_view text) {
    const auto guest_wrote_it = [&](const auto& step) { return !step.by_staff && step.description == text; };
    if (std::ranges::any_of(reservation.history, guest_wrote_it)) return true;
    const auto showed_it = [&](const auto& step) { return text == default_description(reservation, step.status); };
    return written_description(reservation).empty() && std::ranges::any_of(reservation.history, showed_it);
}

ReserveModel reserve_model(const Call& call, const queries::Reservation& reservation) {
    const auto contact = reservation.contact.value_or(Contact{});
    const auto& guests = reservation.guests;
    const auto written = written_description(reservation);
    return {{guests.adults, guests.children, guests.babies, guests.retirees},
            call.secrets().code_of(reservation.id).bits,
            contact.first_name,
            contact.last_name,
            contact.email,
            phone_as_integer(reservation.phone),
            written.empty() ? default_description(reservation, reservation.status) : written,
            local_midnight(reservation.check_in),
            local_midnight(reservation.check_out),
            ReserveState::of(reservation.status).number,
            description_of_state(reservation.status),
            {.name = reservation.lodging_name, .address = reservation.address},
            as_float(reservation.total)};
}

Result<queries::Reservation> reservation_in_path(Call& call) {
    const auto code = ReservationCode::parse(call.path.at("id"));
    if (!code) return unbound(invalid("id", code.error()).error());
    const auto id = TRY(reservation_for_code(call, *code));
    return shown_to(call, TRY(queries::find_reservation(*TRY(call.read(id.uuid)), id)));
}

Result<NewReservation> new_reservation(const ReserveForm& form) {
    const Party party{form.quantity_of_adult, form.quantity_of_child, form.quantity_of_baby, form.quantity_of_retired};
    const Contact contact{.first_name = form.name, .last_name = form.last_name, .email = form.email};
    return json::read<NewReservation>(json::Value::object()
                                          .set("lodgingId", form.id_of_lodging_to_reserve.text())
                                          .set("checkIn", to_text(form.check_in.date))
                                          .set("checkOut", to_text(form.check_out.date))
                                          .set("guests", TRY(json::parse(json::write(party))))
                                          .set("contact", TRY(json::parse(json::write(contact)))));
}

/// Returns the free room types, cheapest first. If none seems free, it still returns one, so that the writer can give
/// the reason for refusing.
Result<std::vector<std::string>> room_types_to_try(Call& call, const queries::Lodging& lodging,
                                                   const NewReservation& wanted) {
    std::vector<std::string> codes;
    if (lodging.room_types.size() > 1) {
        const queries::OfferSearch search{{}, {wanted.guests}, {}, {}, lodging.id, wanted.check_in, wanted.check_out};
        const auto offers =
            TRY(queries::search_offers(*TRY(call.read(lodging.id.uuid)), call.spots(), search, {.now = call.now()}));
        for (const auto& offer : offers.items) {
            std::ranges::transform(offer.options, std::back_inserter(codes), &queries::OfferOption::room_type);
        }
    }
    if (!codes.empty()) return codes;
    const auto roomiest = std::ranges::max_element(lodging.room_types, {}, [](const RoomType& room) {
        return room.max_guests.value_or(std::numeric_limits<int>::max());
    });
    return std::vector{roomiest == lodging.room_types.end() ? std::string() : roomiest->code};
}

Result<ReserveModel> post_reserve(Call& call, const ReserveForm& form) {
    const auto lodging = TRY(queries::find_lodging(*TRY(call.read(listings)), {form.id_of_lodging_to_reserve.uuid}));
    auto wanted = TRY(new_reservation(form));
    const auto codes = TRY(room_types_to_try(call, lodging, wanted));
    if (!call.caller.staff) TRY(call.count_against(call.limits().bookings));
    for (auto code = codes.begin();; ++code) {
        wanted.room_type = RoomCode{*code};
        const auto made = book_and_wait(call, wanted);
        if (made) return reserve_model(call, *made);
        // If someone else has just taken the last room of this type, the next type is tried.
        if (made.error().code != Code::sold_out || code + 1 == codes.end()) return std::unexpected(made.error());
    }
}

Result<ReserveModel> one_reserve(Call& call, const NoInput& /*none*/) {
    return reserve_model(call, TRY(reservation_in_path(call)));
}

/// Maps the requested state to a status. The client sends back the number that it was shown, and that must not turn a
/// cancellation into a rejection.
Status status_meant(ReserveState asked, Status current) {
    if (current != Status::held && asked.number == ReserveState::of(current).number) return current;
    return asked.status().value_or(current);
}

Result<ReserveModel> put_reserve(Call& call, const StateForm& form) {
    const auto reservation = TRY(reservation_in_path(call));
    TRY(check_lodging_access(call, reservation.lodging_id));
    const auto status = status_meant(form.state_of_reserve, reservation.status);
    const bool says_nothing = trim(form.description).empty() || is_echo(reservation, form.description);
    const auto description = says_nothing ? "" : form.description;
    if (status == reservation.status && description.empty()) return reserve_model(call, reservation);
    const auto fields = json::Value::object().set("status", to_text(status)).set("description", description);
    return reserve_model(call, TRY(set_status(call, reservation.id, TRY(json::read<StatusUpdate>(fields)))));
}

}  // namespace

void add_reserves(Routes& api) {
    api.add("POST", "/reserves", {.summary = "Book the cheapest room that is free", .access = access::anyone},
            post_reserve);
    api.add("GET", "/reserves/{id}", {.summary = "The reservation that a code opens", .access = access::anyone},
            one_reserve);
    api.add("PUT", "/reserves/{id}", {.summary = "Set a reservation's state", .access = access::hosts, .status = 201},
            put_reserve);
}

}  // namespace posada::http::classic
