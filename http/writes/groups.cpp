#include "http/reads/reservations.hpp"
#include "http/routes.hpp"
#include "http/writes/reservations.hpp"
#include "http/writes/room_nights.hpp"
#include "infra/crypto.hpp"

namespace posada::http {
namespace {

struct NewGroup : WantedTerms {
    /// Who books.
    ContactFields contact;
    /// The rooms to book. Each becomes a reservation.
    List<WantedRoomsWithCode, 1, commands::max_group_size> reservations;

    void check(FieldErrors& errors) const {
        check_stay(stay(), errors);
        for (std::size_t i = 0; i < reservations.size(); ++i) {
            const auto guests = fmt::format("reservations[{}].guests", i);
            check_party(reservations[i].request_for(stay()), guests, errors);
            if (!errors.has_error_in(guests)) check_ages(reservations[i].request_for(stay()), guests + ".ages", errors);
        }
    }
    void check(FieldErrors& errors, Instant now) const { check_arrival_too(errors, now); }
    void check_travellers(FieldErrors& errors) const { contact.require_email(errors); }
};
BOOST_DESCRIBE_STRUCT(NewGroup, (WantedTerms), (contact, reservations))

struct ReservationGroup {
    /// The `group_id` of its reservations.
    GroupId id;
    /// The currency of the total.
    Currency currency;
    /// The sum of the reservations' totals.
    Money total;
    /// In the order of the request. Each has its own code, and is changed or cancelled by itself.
    std::vector<queries::Reservation> reservations;
};
BOOST_DESCRIBE_STRUCT(ReservationGroup, (), (id, currency, total, reservations))

/// A retry produces no events, so its original response is rebuilt from the read models.
Result<std::vector<queries::Reservation>> members_as_booked(Call& call, const commands::CommandResult& result) {
    const auto db = TRY(call.read_after(result));
    auto members = queries::find_reservations(*db, queries::members_of(*db, {result.id}), Version(1));
    for (auto& member : members) {
        member = shown_to(call, std::move(member));
        member.code = call.secrets().code_of(member.id);
    }
    return members;
}

Result<ReservationGroup> book_group(Call& call, const NewGroup& wanted) {
    if (!call.caller.staff) TRY(call.count_against(call.limits().bookings));
    commands::BookGroup command{.id = crypto::new_id<GroupId>(wanted.lodging_id.uuid.shard()),
                                .expected_total = wanted.expected_total};
    int room_nights = 0;
    for (const auto& rooms : wanted.reservations)
        room_nights += command.members.emplace_back(TRY(booking_command(call, wanted, rooms))).request.room_nights();
    TRY(count_booking_or_rehearse(call, wanted.lodging_id, room_nights, command));
    const auto contact = TRY(wanted.contact.given_by(call.caller, wanted.lodging_id));
    // Each has a key of its own, because erasing one reservation deletes the key.
    for (auto& member : command.members) member.contact = TRY(call.seal(json::write(contact)));

    const auto result = TRY(call.execute(std::move(command)));
    ReservationGroup group{.id = {result.id}};
    if (result.facts.empty()) group.reservations = TRY(members_as_booked(call, result));
    for (const auto& fact : result.facts) group.reservations.push_back(new_booking(call, contact, fact, result));
    group.currency = group.reservations.at(0).currency;
    for (const auto& reservation : group.reservations) group.total += reservation.total;
    return group;
}

}  // namespace

void add_group_writes(RouteGroup& api) {
    api.post("/reservation-groups",
             {.summary = "Book or hold several rooms of one lodging, all or none",
              .access = access::anyone,
              .refusals = refusals_of_a_sale({Code::not_found}),
              .example = R"({"lodgingId": "ID", "checkIn": "2030-03-04", "checkOut": "2030-03-05",
                             "contact": {"firstName": "First", "lastName": "Last", "email": "guest@example.com"},
                             "reservations": [{"roomType": "double", "guests": {"adults": 2}},
                                              {"roomType": "double", "guests": {"adults": 1}}]})"},
             book_group);
}

}  // namespace posada::http
