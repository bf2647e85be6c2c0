#include "http/authorization.hpp"

#include "queries/reservations.hpp"

namespace posada::http {
namespace {

bool is_staff_token(std::string_view credential) {
    return credential.starts_with(vault::session_prefix) || credential.starts_with(vault::api_key_prefix);
}

Result<Caller> identify(Call& call, const Route& route, const std::string& credential) {
    if (is_staff_token(credential)) {
        auto staff = call.services.tokens.look_up(call.services.db, credential);
        const bool overlooked = route.options.access.anonymous && route.dialect->open_routes_ignore_bad_tokens;
        if (!staff && !overlooked) return refuse(route.dialect->unknown_token, "The token is unknown, or has ended.");
        return Caller{.staff = std::move(staff)};
    }
    return Caller{.guest_of = TRY(redeem_code(call, credential))};
}

/// Compares digests, so that the timing reveals nothing about the token.
bool is_metrics_token(const Services& services, std::string_view given) {
    const auto& token = services.settings.metrics_token;
    return !token.empty() && services.secrets.digest({given}) == services.secrets.digest({token});
}

Result<> check_ownership(Call& call) {
    const bool manager = call.caller.is(vault::Role::manager);
    if (manager && call.path.contains("lodgingId"))
        TRY(check_lodging_access(call, TRY(call.id<LodgingId>("lodgingId"))));
    if (!call.path.contains("reservationId")) return {};

    const auto reservation = TRY(call.id<ReservationId>("reservationId"));
    if (call.caller.guest_of.value_or(reservation) != reservation) {
        return refuse(Code::forbidden, "That code is for another reservation.");
    }
    if (!manager) return {};
    return check_lodging_access(call,
                                TRY(queries::lodging_of_reservation(*TRY(call.read(reservation.uuid)), reservation)));
}

}  // namespace

Claim claim_of(const Request& request, const Route& route) {
    const auto credential = route.dialect->credential(request, route.options);
    if (credential && !*credential) return Claim::none;
    // Where a false token is overlooked, anyone could use one to join the staff's queue.
    const bool is_checked = !route.options.access.anonymous || !route.dialect->open_routes_ignore_bad_tokens;
    return credential && is_checked && is_staff_token(credential->value_or("")) ? Claim::staff : Claim::other;
}

std::optional<vault::Staff> known_staff(Services& services, const Request& request, const Route& route) {
    const auto credential = route.dialect->credential(request, route.options);
    return credential && *credential ? services.tokens.find(**credential) : std::nullopt;
}

Result<> authorize(Call& call, const Route& route) {
    const auto& access = route.options.access;
    if (const auto credential = TRY(route.dialect->credential(call.request, route.options))) {
        if (route.options.takes_metrics_token && is_metrics_token(call.services, *credential)) return {};
        if (!call.caller.staff) call.caller = TRY(identify(call, route, *credential));
    } else if (!access.anonymous) {
        return refuse(Code::unauthenticated,
                      fmt::format("This is for {}: send Authorization: Bearer.", access.in_words()));
    }
    if (!access.admits(call.caller)) return refuse(Code::forbidden, fmt::format("This is for {}.", access.in_words()));
    return access.anonymous ? Result<>{} : check_ownership(call);
}

Result<ReservationId> redeem_code(Call& call, std::string_view code) {
    const auto wrong = [] {
        return refuse(Code::unauthenticated, "That is no token, and no reservation has that code.");
    };
    auto& limiter = call.limits().wrong_codes;
    // Count the attempt first and refund it later. If correct codes bypassed the limit, guessing could continue.
    TRY(call.count_against(limiter));
    const auto parsed = ReservationCode::parse(code);
    const auto id = parsed ? call.secrets().reservation_of(*parsed) : std::nullopt;
    if (!id) return wrong();

    // A code that decrypts to the same id as the path cannot be a guess, so it needs no look-up.
    const bool named =
        call.path.contains("reservationId") && call.id<ReservationId>("reservationId").value_or(ReservationId{}) == *id;
    if (!named && !queries::lodging_of_reservation(*TRY(call.read(id->uuid)), *id)) return wrong();
    call.uncount(limiter);
    return *id;
}

Result<> check_lodging_access(const Call& call, LodgingId lodging) {
    if (call.caller.lodging_access().includes(lodging)) return {};
    return refuse(Code::forbidden, "That lodging is not one of yours.");
}

}  // namespace posada::http
