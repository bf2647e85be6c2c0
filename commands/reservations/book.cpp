#include "commands/payments/commands.hpp"
#include "commands/reservations/commands.hpp"
#include "commands/state.hpp"

namespace posada::commands {
namespace {

/// `earlier` holds the bookings that the same command makes before this one, which the state does not have yet.
Result<ReservationMade> make_reservation(const LodgingState& lodging, const Book& command,
                                         std::span<const Fact> earlier, Instant now) {
    const auto calendar_of = [&](const RoomType& room, Stay stay) {
        auto nights = lodging.calendar(room.code).nights(stay);
        for (const auto& fact : earlier) {
            for (auto& night : nights) night.sold += booking_in(fact)->rooms_taken_on(night.date, room.code);
        }
        return nights;
    };
    const auto choices = command.choices.value_or(Choices{});
    std::optional<CountedPromo> promo;
    if (const auto* known = lodging.promo(choices.promo)) {
        promo = *known;
        for (const auto& fact : earlier) promo->uses += booking_in(fact)->promo_in_use() == promo->id ? 1 : 0;
    }
    const Order order{*lodging.details, command.room_type, command.request, choices, promo ? &*promo : nullptr};
    auto [booking, policy] = TRY(sell(order, calendar_of, now));
    if (command.hold) {
        booking.status = Status::held;
        booking.expires_at = now + std::chrono::seconds(lodging.details->hold_seconds);
    } else if (!choices.by_staff) {
        ask_for_deposit(booking, {}, lodging, now);
    }
    TRY(check_expected_total(command.expected_total, booking.total, booking.currency));
    return ReservationMade{.reservation_id = command.id,
                           .lodging_id = command.lodging_id,
                           .booking = std::move(booking),
                           .cancellation_policy = policy,
                           .language = command.language,
                           .contact = command.contact,
                           .rules_overridden = choices.override_rules};
}

}  // namespace

Decision decide(const State& state, const Book& command, Instant now) {
    return just(TRY(make_reservation(*TRY(state.lodging(command.lodging_id)), command, {}, now)));
}

Decision decide(const State& state, const BookGroup& command, Instant now) {
    const auto& first = command.members.at(0);
    const auto& lodging = *TRY(state.lodging(first.lodging_id));
    FieldErrors errors;
    check_stay(first.request.stay, errors);
    const bool overrides_rules = first.choices && first.choices->override_rules;
    check_arrival(first.request.stay.check_in, lodging.today(now), overrides_rules, errors);
    TRY(fail_if_any(std::move(errors)));

    Group group{.id = command.id};
    for (const auto& member : command.members) group.reservation_ids.push_back(member.id);
    std::vector<Fact> facts;
    Money total;
    for (const auto& member : command.members) {
        auto made = make_reservation(lodging, member, facts, now);
        if (!made) return std::unexpected(problem_within(fmt::format("reservations[{}]", facts.size()), made.error()));
        made->group = group;
        if (made->booking.total.minor > std::numeric_limits<std::int64_t>::max() - total.minor)
            return invalid(FieldErrors::whole, "must not cost more than an amount can hold");
        total += made->booking.total;
        facts.emplace_back(*std::move(made));
    }
    TRY(check_expected_total(command.expected_total, total, lodging.details->currency));
    return facts;
}

}  // namespace posada::commands
