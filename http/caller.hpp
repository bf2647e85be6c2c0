#pragma once

#include "infra/vault/tokens.hpp"
#include "queries/filters.hpp"

namespace posada::http {

/// Who sent a request: a member of staff, a guest with a reservation's code, or an anonymous caller.
struct Caller {
    std::optional<vault::Staff> staff;
    std::optional<ReservationId> guest_of;

    [[nodiscard]] bool is(vault::Role role) const { return staff && staff->role == role; }
    /// The lodgings whose private data the caller may see: a manager's own, all for other staff, and otherwise none.
    [[nodiscard]] queries::LodgingAccess lodging_access() const;
    /// Whether the caller is an admin, or a manager of that lodging.
    [[nodiscard]] bool runs(LodgingId lodging) const;
    /// The name that events record for this caller.
    [[nodiscard]] std::string actor() const;
};

/// Who may call a route.
struct Access {
    bool anonymous = false;
    bool guest = false;
    bool analyst = false;
    bool manager = false;
    bool admin = false;

    [[nodiscard]] bool admits(const Caller& caller) const;
    [[nodiscard]] std::string in_words() const;
    bool operator==(const Access&) const = default;
};

// On a route that is not for `anyone`, a path with {lodgingId} or {reservationId} also limits a manager to their own
// lodgings, and a guest to their own reservation.
namespace access {
constexpr Access anyone{.anonymous = true, .guest = true, .analyst = true, .manager = true, .admin = true};
constexpr Access guests{.guest = true};
constexpr Access guests_and_hosts{.guest = true, .manager = true, .admin = true};
constexpr Access staff{.analyst = true, .manager = true, .admin = true};
constexpr Access hosts{.manager = true, .admin = true};
constexpr Access admins_and_analysts{.analyst = true, .admin = true};
constexpr Access admins{.admin = true};
}  // namespace access

}  // namespace posada::http
