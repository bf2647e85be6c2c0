#include "http/routes.hpp"
#include "http/writes/reservations.hpp"
#include "queries/reservations.hpp"

namespace posada::http {
namespace {

/// Its other members are as in Contact.
struct ContactPatch {
    std::optional<Line<1, 100>> first_name;
    std::optional<Line<1, 100>> last_name;
    std::optional<Email> email;
    /// The guest's phone number. Null or an empty text takes it away.
    Clearable<PhoneNumber> phone;

    void check(FieldErrors& errors) const {
        if (errors.empty() && !first_name && !last_name && !email && !phone)
            errors.add(FieldErrors::whole, "must set firstName, lastName, email or phone");
    }
};
BOOST_DESCRIBE_STRUCT(ContactPatch, (), (first_name, last_name, email, phone))

Result<queries::Reservation> correct_contact(Call& call, const ContactPatch& changes) {
    const auto id = TRY(call.id<ReservationId>("reservationId"));
    const auto before = TRY(queries::find_reservation(*TRY(call.read(id.uuid)), id));
    auto contact = before.contact.value_or(Contact{});
    patch(contact.first_name, changes.first_name);
    patch(contact.last_name, changes.last_name);
    patch(contact.email, changes.email);
    if (changes.phone) contact.phone.reset();
    if (const auto phone = changes.phone.value_or(std::nullopt); phone && !phone->empty())
        contact.phone = phone->text();
    const auto result =
        TRY(call.execute(commands::CorrectContact{.id = id,
                                                  .contact = TRY(call.seal(json::write(contact))),
                                                  .based_on = before.version,
                                                  .cause = call.caller.staff ? Cause::staff : Cause::guest}));
    return reservation_after(call, result);
}

}  // namespace

void add_contact_writes(RouteGroup& api) {
    api.patch("/reservations/{reservationId}/contact",
              {.summary = "Correct the guest's name, e-mail address or phone number",
               .access = access::guests_and_hosts,
               .refusals = {Code::not_active, Code::limit_reached},
               .example = R"({"email": "traveller@example.com"})"},
              correct_contact);
}

}  // namespace posada::http
