#include "queries/erasure.hpp"

#include "http/routes.hpp"
#include "workflows/erasure/erasure.hpp"

// The keys are deleted when the read models apply the event, so each response waits for that.
namespace posada::http {
namespace {

struct AddressToErase {
    /// The guest's e-mail address, in any letter case.
    Email email;
};
BOOST_DESCRIBE_STRUCT(AddressToErase, (), (email))

struct Erasure {
    /// The number of reservations that had that e-mail address.
    std::int64_t reservations = 0;
    /// Their invoices keep their buyers until this day, and lose them then. It is left out if they have none.
    Omissible<Date> buyers_kept_until;
};
BOOST_DESCRIBE_STRUCT(Erasure, (), (reservations, buyers_kept_until))

/// Waits for the erasures. If invoices keep a buyer, a header says so, since a 204 has no body to say it in.
Result<std::optional<Date>> what_is_kept(Call& call, const std::vector<ReservationId>& erased,
                                         const LogPoint& written) {
    const auto until = queries::buyers_kept_until(*TRY(call.read_after({.position = written})), erased);
    if (until) call.response_headers.emplace_back("Posada-Invoices-Kept-Until", to_text(*until));
    return until;
}

Result<> erase_contact(Call& call, const NoInput& /*none*/) {
    const auto id = TRY(call.id<ReservationId>("reservationId"));
    const auto result = TRY(call.execute(commands::EraseContact{id}));
    TRY(what_is_kept(call, {id}, result.position));
    return {};
}

/// No response is stored for an Idempotency-Key, because it would be stored under a digest of the e-mail address.
Result<Erasure> erase_address(Call& call, const AddressToErase& guest) {
    TRY(call.read(std::nullopt));
    std::vector<ReservationId> erased;
    LogPoint written;
    for (std::optional after = ReservationId{}; after;) {
        const auto batch =
            queries::reservations_under(*call.services.db.lease(), guest.email, call.caller.lodging_access(), *after);
        const auto ordered = workflows::request_erasures(call.services, batch.found, call.origin());
        if (!ordered) return refuse(Code::outcome_unknown, "Some of the reservations may be left. Repeat the request.");
        written.advance_to(*ordered);
        erased.insert(erased.end(), batch.found.begin(), batch.found.end());
        after = batch.next;
    }
    call.response_headers.emplace_back("Posada-Position", written.text());
    Erasure erasure{.reservations = std::ssize(erased)};
    patch(erasure.buyers_kept_until, TRY(what_is_kept(call, erased, written)));
    return erasure;
}

}  // namespace

void add_erasure_writes(RouteGroup& api) {
    api.remove("/reservations/{reservationId}/contact",
               {.summary = "Erase a guest's personal data for good", .access = access::hosts}, erase_contact);
    api.post("/erasures",
             {.summary = "Erase the personal data of every reservation under an e-mail address",
              .access = access::hosts,
              .example = R"({"email": "leaving@example.com"})",
              .status = 200},
             erase_address);
}

}  // namespace posada::http
