#include <algorithm>
#include <random>

#include "commands/lodgings/room_calendar.hpp"
#include "domain/pricing/quote.hpp"
#include "node/demo/demo.hpp"
#include "node/demo/desk.hpp"
#include "node/demo/reviews.hpp"
#include "node/demo/seeding.hpp"
#include "workflows/imports/past_stay.hpp"

namespace posada::node {
namespace {

/// The demand in each month. January is summer in Uruguay.
constexpr std::array demand_percent{95, 85, 60, 50, 30, 25, 40, 30, 40, 45, 55, 80};
constexpr std::array demo_plans{"bb", "saver", "base"};

/// Invents the stays of one room type.
class StayInventor {
public:
    StayInventor(workflows::Context& context, LodgingId id, const LodgingDetails& lodging, const RoomType& room)
        : context_(context), id_(id), lodging_(lodging), room_(room), random_(hash_value(id) + room.code.size()) {}

    Result<std::vector<commands::Command>> invent() {
        for (const auto arrival : dates_through(today_ - Days(800), today_ + Days(120))) {
            const int demand =
                demand_percent.at(static_cast<unsigned>(std::chrono::year_month_day(arrival).month()) - 1);
            // A stay lasts four nights on average, so this rate of arrivals fills `demand` per cent of the rooms.
            for (int unit = 0; unit < room_.units.value_or(1); ++unit) {
                if (roll(400) < demand) TRY(try_stay(arrival, demand));
            }
        }
        return std::move(commands_);
    }

    /// Call it once the invented stays have been added.
    Result<> run_desk() { return add_demo_desk(context_, id_, room_, today_, taking_rooms_); }

private:
    int roll(int sides) { return static_cast<int>(random_() % static_cast<unsigned>(sides)); }

    /// The guests have only initials, so that none is taken for a real person.
    std::string initial() {
        constexpr std::string_view letters = "ABCDEFGILMNOPRSTV";
        return {letters.at(roll(letters.size())), '.'};
    }

    [[nodiscard]] bool has_room(Stay stay) const {
        return std::ranges::all_of(
            stay.dates(), [&](Date night) { return sold_.at(night) + (night >= today_ ? 1 : 0) < room_.units; });
    }

    Result<> try_stay(Date arrival, int demand) {
        const StayRequest request{.stay = {.check_in = arrival, .check_out = arrival + Days(2 + roll(5))},
                                  .guests = {.adults = 1 + std::min(1, roll(4)), .babies = roll(8) / 7}};
        const auto lead = Days(1 + roll(15) + (roll(12) * roll(12)));
        const Instant booked_at = arrival - lead + std::chrono::minutes(600 + roll(720));
        if (booked_at > now_ || !has_room(request.stay)) return {};

        const auto reference = fmt::format("DEMO-{}-{}", room_.code, ++count_);
        const auto night = price_for_party(room_.price.scaled(65 + (demand / 2), 100, lodging_.currency), room_.pricing,
                                           request, lodging_.currency);
        const Contact guest{.first_name = initial(), .last_name = initial(), .email = "demo@example.com"};
        const auto contact = TRY(context_.keys.take()).seal(json::write(guest));
        commands::ImportReservation stay{.id = workflows::imported_reservation_id(id_, reference),
                                         .lodging_id = id_,
                                         .reference = reference,
                                         .room_type = room_.code,
                                         .request = request,
                                         .total = night.price.scaled(request.stay.length(), 1, lodging_.currency),
                                         .booked_at = booked_at,
                                         .contact = contact};
        if (const auto settled_at = booked_at + (lead / 2); settled_at < now_) {
            stay.status = roll(8) == 0 ? Status::cancelled : Status::accepted;
            stay.status_at = settled_at;
        }
        if (takes_rooms(stay.status)) sold_.add(request.stay, 1);
        if (is_on_the_books(stay.status) && arrival > today_ + Days(1) && sales_ < demo_plans.size())
            return sell(stay, guest);
        commands_.emplace_back(stay);
        if (takes_rooms(stay.status)) taking_rooms_.push_back({stay.id, request.stay, stay.total});
        // The smallest lodgings get no reviews, so that the demo also shows unrated ones.
        const bool is_recent = arrival > today_ - Days(400) && request.stay.check_out + Days(4) < today_;
        const bool reviews = takes_rooms(stay.status) && is_recent && room_.units > 3 &&
                             &room_ == &lodging_.room_types.front() && reviews_ < demo_reviews.size() &&
                             roll(4 * room_.units.value_or(1)) == 0;
        return reviews ? review(stay) : Result<>{};
    }

    /// An imported total is all room revenue, so a few stays are booked instead. They have no address to mail.
    Result<> sell(const commands::ImportReservation& stay, Contact guest) {
        guest.email.clear();
        auto contact = TRY(context_.keys.take()).seal(json::write(guest));
        const auto name = stay.id.text() + to_text(stay.request.stay.check_in);
        const auto id = id_by_name<ReservationId>("booking", name, id_.uuid.shard());
        taking_rooms_.push_back({.id = id, .stay = stay.request.stay});
        commands_.emplace_back(commands::Book{.id = id,
                                              .lodging_id = id_,
                                              .room_type = room_.code,
                                              .request = stay.request,
                                              .contact = std::move(contact),
                                              .choices = Choices{.rate_plan = demo_plans.at(sales_++)}});
        return {};
    }

    Result<> review(const commands::ImportReservation& stay) {
        const auto [score, text] = demo_reviews.at(((hash_value(id_) % 100) + reviews_++) % demo_reviews.size());
        commands_.emplace_back(
            commands::PostReview{.id = stay.id,
                                 .review_id = id_by_name<ReviewId>("review", stay.id.text(), id_.uuid.shard()),
                                 .score = {score},
                                 .text = TRY(context_.keys.take()).seal(text),
                                 .at = stay.request.stay.check_out + std::chrono::minutes(900 + roll(4000))});
        return {};
    }

    workflows::Context& context_;
    LodgingId id_;
    const LodgingDetails& lodging_;
    const RoomType& room_;
    std::mt19937 random_;
    Instant now_ = context_.clock();
    Date today_ = lodging_.time_zone.date_at(now_);
    commands::NightCounts sold_;
    int count_ = 0;
    std::size_t reviews_ = 0;
    std::size_t sales_ = 0;
    std::vector<commands::Command> commands_;
    std::vector<DemoStay> taking_rooms_;
};

}  // namespace

Result<> add_demo_stays(workflows::Context& context, LodgingId id, const LodgingDetails& lodging) {
    for (const auto& room : lodging.room_types) {
        StayInventor inventor(context, id, lodging, room);
        TRY(add_once(context.commands, TRY(inventor.invent())));
        TRY(inventor.run_desk());
    }
    return {};
}

}  // namespace posada::node
