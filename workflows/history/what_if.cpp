#include "workflows/history/what_if.hpp"

#include <algorithm>
#include <ranges>

#include "commands/command.hpp"
#include "commands/state.hpp"
#include "domain/pricing/quote.hpp"
#include "domain/unicode.hpp"

namespace posada::workflows {
namespace {

bool is_imported_step(const Event& event) {
    return is_imported_history(event.fact);
}

/// Sorts imported events by when they happened, because they are in the order of their file and rooms must go to
/// whoever asked first. Only runs of imported events are sorted, so every other command sees its original state.
void put_imports_in_order(std::vector<Event>& history) {
    for (auto first = history.begin(); first != history.end();) {
        first = std::find_if(first, history.end(), is_imported_step);
        const auto last = std::find_if_not(first, history.end(), is_imported_step);
        // Keep each reservation's events in order: a corrected version must sort no later than its correction.
        std::map<Uuid, Instant> next_step;
        for (auto& event : std::ranges::subrange(first, last) | std::views::reverse) {
            auto& next = next_step.try_emplace(subject_of(event.fact), event.time).first->second;
            next = event.time = std::min(event.time, next);
        }
        std::ranges::stable_sort(first, last, {}, &Event::time);
        first = last;
    }
}

Clearable<int> rule_for(const ByRoomType& rules, std::string_view room_type) {
    auto found = rules.find(room_type);
    if (found == rules.end()) found = rules.find("");
    return found != rules.end() ? Clearable<int>(found->second) : std::nullopt;
}

/// The scenario's rules on the nights of one stay.
CalendarEntry rules_over(const Booking& booking, const Scenario& scenario) {
    return {.room_type = booking.room_type,
            .from = std::max(booking.check_in, scenario.from.value_or(Date::min())),
            .to = std::min(booking.stay().last_night(), scenario.to.value_or(Date::max())),
            .units = rule_for(scenario.units, booking.room_type),
            .min_stay = rule_for(scenario.min_stay, booking.room_type),
            .max_stay = rule_for(scenario.max_stay, booking.room_type)};
}

bool scenario_can_cause(Code refusal) {
    return refusal == Code::sold_out || refusal == Code::stay_too_short || refusal == Code::stay_too_long;
}

bool was_asked_for(Cause cause) {
    return cause == Cause::guest || cause == Cause::staff;
}

GuestsWithAges guests_of(const Booking& booking, const Sale& sale) {
    const auto [adults, children, babies, retirees] = booking.guests;
    GuestsWithAges guests{{GuestCount{adults}, GuestCount{children}, GuestCount{babies}, GuestCount{retirees}}};
    auto& ages = guests.ages.emplace();
    for (const int age : sale.ages) ages.push_back({age});
    return guests;
}

/// Removes all that takes no rooms and sets no price, because it may refer to a reservation that the scenario refuses.
void keep_only_sales(std::vector<Event>& history) {
    std::erase_if(history,
                  [](const Event& event) { return reservation_of(event.fact) && !invalidated_by(event.fact).nights; });
    const auto leave_desk_out = [](Booking& booking) {
        booking.assignments.reset();
        booking.presence.reset();
    };
    for (auto& event : history) {
        if (auto* changed = std::get_if<ReservationChanged>(&event.fact)) leave_desk_out(changed->previous);
        std::visit(
            [&](auto& fact) {
                if constexpr (requires { fact.booking; }) leave_desk_out(fact.booking);
            },
            event.fact);
    }
}

/// The change that asks for all of a booking's terms.
commands::StayPatch patch_to(const Booking& asked, Date today) {
    const auto sale = asked.sale_or_plain();
    commands::StayPatch changes{.check_in = asked.check_in,
                                .check_out = asked.check_out,
                                .guests = guests_of(asked, sale),
                                .room_type = RoomCode{asked.room_type},
                                .rooms = RoomCount{asked.rooms},
                                .rate_plan = RuleCode{sale.rate_plan},
                                .residence = sale.residence.transform([](Country each) { return KnownCountry{each}; })};
    if (const auto moved_on = asked.spans().back().check_in; asked.earlier_rooms && moved_on > today)
        changes.from = moved_on;
    auto& extras = changes.extras.emplace();
    for (const auto& code : sale.chosen_extras) extras.push_back({code});
    return changes;
}

void add_takings(Revenue& sum, const Booking& booking, Stay counted) {
    if (counted.includes(booking.check_in)) sum.fees += Total::of(booking.cancellation_fee.value_or(Money{}));
    if (!is_on_the_books(booking.status)) return;
    const auto takings = booking.takings();
    for (auto night = counted.check_in; night < counted.check_out; night += Days(1)) {
        const auto& [rooms, extras, taxes] = takings.at((night - booking.check_in).count());
        sum.amount += Total::of(rooms);
        sum.extras += Total::of(extras);
        sum.taxes += Total::of(taxes);
    }
}

/// Replays one lodging's history.
class Rerun {
public:
    explicit Rerun(const Scenario& scenario) : scenario_(scenario) {}

    void take(const Event& event) {
        now_ = event.recorded;
        std::visit([this](const auto& fact) { redo(fact); }, event.fact);
    }

    [[nodiscard]] HistoryOutcome outcome() const;
    /// Applies the fact as it is, without deciding it again.
    void accept(const Fact& fact) { commands::evolve(state_, fact, now_); }

private:
    /// The lodging's own changes are applied as they are.
    void redo(const auto& fact) { accept(fact); }

    void redo(const ReservationMade& fact) {
        const auto& asked = fact.booking;
        impose_rules(fact.lodging_id, asked);
        const auto sale = asked.sale_or_plain();
        const commands::Book command{
            .id = fact.reservation_id,
            .lodging_id = fact.lodging_id,
            .room_type = asked.room_type,
            .request = {asked.stay(), asked.guests, asked.rooms, sale.ages, sale.residence},
            .hold = asked.status == Status::held,
            .choices = Choices{sale.rate_plan, sale.chosen_extras, key_of_promo(fact.lodging_id, asked), true,
                               std::nullopt, fact.rules_overridden}};
        if (refused_.contains(fact.reservation_id)) return;
        if (const auto made = ask(command, fact, true); !made) refuse_with_group(fact, made.error().code);
    }

    /// A group is booked whole or not at all.
    void refuse_with_group(const ReservationMade& fact, Code code) {
        for (const auto id : fact.group ? fact.group->reservation_ids : std::vector{fact.reservation_id}) {
            if (const auto made = state_.reservation(id))
                accept(commands::status_change(id, *made, Status::rejected, Cause::staff));
            refused_[id] = code;
        }
    }

    [[nodiscard]] std::optional<PromoKey> key_of_promo(LodgingId lodging, const Booking& booking) const {
        const auto* promo = state_.lodgings.at(lodging).promo(booking.promo_in_use());
        return promo != nullptr ? std::optional(promo->key) : std::nullopt;
    }

    void redo(const ReservationChanged& fact) {
        if (refused_.contains(fact.reservation_id)) return;
        if (!was_asked_for(fact.cause)) {
            accept(fact);
            return;
        }
        if (fact.contact || fact.late_payment_refunded) return;
        const auto& asked = fact.booking;
        impose_rules(fact.lodging_id, asked);
        const auto today = state_.lodgings.at(fact.lodging_id).today(now_);
        commands::ChangeReservation command{
            .id = fact.reservation_id, .changes = patch_to(asked, today), .cause = fact.cause};
        if (fact.rules_overridden || fact.left_early) command.changes.override_rules = true;
        if (asked.promo_in_use() != fact.previous.promo_in_use())
            command.promo.emplace(key_of_promo(fact.lodging_id, asked));
        if (!ask(command, fact, state_.reservations.at(command.id).booking == fact.previous)) ++changes_refused_;
    }

    void redo(const ReservationStatusChanged& fact) {
        const auto id = fact.reservation_id;
        if (refused_.contains(id)) return;
        const auto reservation = state_.reservations.at(id);
        const auto status = fact.booking.status;
        const bool as_it_was = reservation.booking.status == fact.previous_status &&
                               StayTerms::of(reservation.booking) == StayTerms::of(fact.booking);
        if (!was_asked_for(fact.cause)) {
            accept(as_it_was ? fact : commands::status_change(id, reservation, status, fact.cause));
            return;
        }
        impose_rules(fact.lodging_id, reservation.booking);
        const auto deadline = fact.booking.expires_at > now_ ? fact.booking.expires_at : std::nullopt;
        // A guest's command cannot give the statuses that asking for a deposit, and paying it, lead to.
        const bool is_past_deposit = fact.paid_online || (fact.awaited_deposit && takes_rooms(status));
        const auto cause = is_past_deposit || fact.booking.awaits_deposit ? Cause::staff : fact.cause;
        if (!ask(commands::SetStatus{.id = id, .status = status, .cause = cause, .expires_at = deadline}, fact,
                 as_it_was))
            ++changes_refused_;
    }

    /// The rules that an imported stay was sold under are unknown. So it keeps its price, and is checked only against
    /// the scenario's rules.
    void redo(const ReservationImported& fact) {
        const auto id = fact.reservation_id;
        if (const auto known = state_.reservation(id))
            accept(commands::status_change(id, *known, Status::rejected, Cause::imported));
        refused_.erase(id);

        const auto& asked = fact.booking;
        const auto rules = rules_over(asked, scenario_);
        auto nights = state_.lodgings.at(fact.lodging_id).calendar(asked.room_type).nights(asked.stay());
        for (auto& night : nights) {
            night.rules = {.max_stay = commands::ImportReservation::max_nights};
            if (night.date >= rules.from && night.date <= rules.to) rules.apply_to(night.rules);
        }
        auto allowed = check_length(nights.front(), asked.stay());
        if (allowed) allowed = check_free(RoomType{}, asked.rooms_taken(), nights);
        if (allowed) {
            accept(fact);
        } else {
            refused_[id] = allowed.error().code;
        }
    }

    /// Writes the scenario's rules just before each decision, so that the lodging's own calendar cannot override them.
    void impose_rules(LodgingId lodging, const Booking& booking) {
        const auto rules = rules_over(booking, scenario_);
        if (rules.from <= rules.to) accept(CalendarWritten{.lodging_id = lodging, .entry = rules});
    }

    /// Decides a command again. While its reservation is as it really was, the recorded fact stands unless the scenario
    /// refuses it, because it may have been a correction of the past or been decided under an earlier release's rules.
    Result<> ask(const commands::Command& command, const Fact& recorded, bool as_it_was) {
        auto decision = decide(state_, command, now_);
        if (as_it_was && (decision || !scenario_can_cause(decision.error().code))) decision = std::vector{recorded};
        for (const auto& fact : TRY(std::move(decision))) accept(fact);
        return {};
    }

    const Scenario& scenario_;
    commands::State state_;
    Instant now_;
    std::map<ReservationId, Code> refused_;
    int changes_refused_ = 0;
};

HistoryOutcome Rerun::outcome() const {
    HistoryOutcome outcome{.refused = static_cast<int>(refused_.size()), .changes_refused = changes_refused_};
    std::map<Code, int> refusals;
    for (const auto& [id, code] : refused_) ++refusals[code];
    for (const auto& [code, count] : refusals) outcome.refusals.push_back({.code = code, .count = count});

    std::map<Currency, Revenue> revenue;
    const auto lodging = state_.lodgings.empty() ? LodgingId{} : state_.lodgings.begin()->first;
    for (const auto& [id, reservation] : state_.reservations.of_lodging(lodging)) {
        if (!refused_.contains(id)) ++outcome.accepted;
        const auto& booking = reservation.booking;
        const auto zero = Total::of(Money::zero(booking.currency));
        const auto counted = rules_over(booking, scenario_).stay();
        add_takings(
            revenue.try_emplace(booking.currency, Revenue{booking.currency, zero, zero, zero, zero}).first->second,
            booking, counted);
        if (!is_on_the_books(booking.status)) continue;
        for (auto night = counted.check_in; night < counted.check_out; night += Days(1))
            outcome.room_nights += booking.span_on(night).rooms;
    }
    std::ranges::copy(revenue | std::views::values, std::back_inserter(outcome.revenue));
    return outcome;
}

Result<> check_scenario_rooms(const std::vector<Event>& history, const Scenario& scenario) {
    std::set<std::string, std::less<>> codes{""};
    const auto note_codes = [&](const auto& fact) {
        if constexpr (requires { fact.booking; }) codes.insert(fact.booking.room_type);
        if constexpr (requires { fact.details.room_types; }) {
            for (const auto& room : fact.details.room_types) codes.insert(room.code);
        }
    };
    for (const auto& event : history) std::visit(note_codes, event.fact);
    for (const auto* rules : {&scenario.units, &scenario.min_stay, &scenario.max_stay}) {
        for (const auto& [code, number] : *rules) {
            if (codes.contains(code)) continue;
            return invalid("the room type",
                           fmt::format("must be one that the lodging has had, not {}; its codes are {}", quotable(code),
                                       fmt::join(std::next(codes.begin()), codes.end(), ", ")));
        }
    }
    return {};
}

}  // namespace

Result<WhatIf> what_if(std::vector<Event> history, const Scenario& scenario) {
    if (history.empty()) return no_such("lodging");
    TRY(check_scenario_rooms(history, scenario));
    keep_only_sales(history);

    Rerun actual(scenario);
    for (const auto& event : history) actual.accept(event.fact);
    put_imports_in_order(history);
    Rerun imagined(scenario);
    for (const auto& event : history) imagined.take(event);
    return WhatIf{.actual = actual.outcome(), .what_if = imagined.outcome()};
}

}  // namespace posada::workflows
