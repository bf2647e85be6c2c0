#include "http/caller.hpp"

namespace posada::http {

queries::LodgingAccess Caller::lodging_access() const {
    if (!staff) return queries::LodgingAccess::none();
    return is(vault::Role::manager) ? queries::LodgingAccess{staff->lodging_ids} : queries::LodgingAccess::all();
}

bool Caller::runs(LodgingId lodging) const {
    return access::hosts.admits(*this) && lodging_access().includes(lodging);
}

std::string Caller::actor() const {
    if (staff) return (staff->session_id ? "account:" : "key:") + staff->id.text();
    return guest_of ? "guest" : "anonymous";
}

bool Access::admits(const Caller& caller) const {
    if (!caller.staff) return caller.guest_of ? guest : anonymous;
    if (caller.is(vault::Role::admin)) return admin;
    return caller.is(vault::Role::manager) ? manager : analyst;
}

std::string Access::in_words() const {
    if (anonymous) return "anyone";
    std::vector<std::string_view> kinds;
    if (guest) kinds.emplace_back("the reservation's guest");
    if (analyst) kinds.emplace_back("analysts");
    if (manager) kinds.emplace_back("managers");
    if (admin) kinds.emplace_back("admins");
    return fmt::format("{}", fmt::join(kinds, ", "));
}

}  // namespace posada::http
