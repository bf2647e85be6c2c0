#include <algorithm>
#include <random>

#include "commands/writer/snapshot.hpp"
#include "events/codec.hpp"
#include "tests/support/given.hpp"

// Random commands go to the real deciders and to a model that shares no code with them. The model keeps no counts:
// it looks through all its stays for each night.
namespace posada::test {
namespace {

using namespace commands;

constexpr int model_days = 12;

struct ModelStay {
    int first = 0;
    int end = 0;
    int rooms = 0;
    bool takes_rooms = true;
    /// In cents, by day.
    std::map<int, std::int64_t> rates;
};

struct HotelModel {
    int units = 2;
    std::map<int, int> units_on;
    std::map<int, std::int64_t> rate_on;
    std::map<int, ModelStay> stays;

    [[nodiscard]] bool sound() const {
        for (int day = 0; day < model_days; ++day) {
            int taken = 0;
            for (const auto& [number, stay] : stays)
                taken += stay.takes_rooms && stay.first <= day && day < stay.end ? stay.rooms : 0;
            if (taken > (units_on.contains(day) ? units_on.at(day) : units)) return false;
        }
        return true;
    }

    /// Nights that it has keep their rate.
    void put(int number, int first, int end, int rooms) {
        auto& stay = stays[number];
        const auto kept = std::exchange(stay.rates, {});
        for (int day = first; day < end; ++day) {
            const auto today = rate_on.contains(day) ? rate_on.at(day) : 10000;
            stay.rates[day] = kept.contains(day) ? kept.at(day) : today;
        }
        std::tie(stay.first, stay.end, stay.rooms) = std::tuple(first, end, rooms);
    }
};

class Trial {
public:
    explicit Trial(unsigned seed) : random_(seed) {}

    /// One random command, which must be accepted exactly if the model stays sound with it.
    void step() {
        auto wished = model_;
        const auto command = random_command(wished);
        const auto decision = real_.when(command);
        REQUIRE(decision.has_value() == wished.sound());
        ++(decision ? accepted : refused);
        if (!decision) return;
        model_ = wished;
        // Through the codec, and now and then through a snapshot, as after a restart.
        for (const auto& fact : *decision) real_.given(ok(decode(encode({.fact = fact}))).fact);
        if (pick(0, 9) > 0) return;
        const PartitionState loaded{.state = std::move(real_.state)};
        real_.state = load_snapshot([&, draft = SnapshotDraft()]() mutable {
                          return draft.is_whole() ? std::nullopt : std::optional(draft.next_part(loaded, 8).bytes);
                      })
                          .value()
                          .state;
    }

    void compare_totals() const {
        for (const auto& [number, stay] : model_.stays) {
            std::int64_t cents = 0;
            for (const auto& [day, rate] : stay.rates) cents += rate * stay.rooms;
            REQUIRE(real_.booking(number).total.minor == cents);
        }
    }

    int accepted = 0;
    int refused = 0;

private:
    int pick(int from, int to) { return from + static_cast<int>(random_() % static_cast<unsigned>(to - from + 1)); }
    static Date date(int day) { return on("06-01") + Days(day); }

    Command random_command(HotelModel& wished) {
        const int first = pick(0, model_days - 4);
        const int end = first + pick(1, 4);
        const int rooms = pick(1, 2);
        const int known = pick(0, std::max(0, static_cast<int>(wished.stays.size()) - 1));
        const int kind = wished.stays.empty() ? 0 : pick(0, 9);
        if (kind >= 8) return set_calendar(wished, first, end);
        if (kind == 7) return set_units(wished);
        if (kind >= 4 || (kind == 3 && !wished.stays[known].takes_rooms)) return set_status(wished, known);

        const int number = kind == 3 ? known : static_cast<int>(wished.stays.size());
        wished.put(number, first, end, rooms);
        const auto id = nth<ReservationId>(number);
        if (kind == 3)
            return ChangeReservation{.id = id,
                                     .changes = {.check_in = date(first), .check_out = date(end), .rooms = {{rooms}}}};
        return Book{
            .id = id,
            .lodging_id = the_inn,
            .request = {
                .stay = {.check_in = date(first), .check_out = date(end)}, .guests = {.adults = 2}, .rooms = rooms}};
    }

    Command set_status(HotelModel& wished, int number) {
        const std::array statuses{"created", "pending_payment", "accepted", "rejected",
                                  "expired", "cancelled",       "no_show"};
        const int choice = pick(0, 6);
        wished.stays[number].takes_rooms = choice < 3;
        return SetStatus{.id = nth<ReservationId>(number), .status = parsed<Status>(statuses.at(choice))};
    }

    Command set_units(HotelModel& wished) {
        wished.units = pick(0, 5);
        EditLodging edit{.id = the_inn};
        edit.changes.room_types.emplace().push_back({.code = {"standard"}, .units = Units{wished.units}});
        return edit;
    }

    Command set_calendar(HotelModel& wished, int first, int end) {
        const int units = pick(-1, 5);
        const int cents = pick(1, 30000);
        CalendarEntry entry{.from = date(first), .to = date(end - 1), .price = Money{.minor = cents, .decimals = 2}};
        entry.units.emplace(units < 0 ? std::nullopt : std::optional(units));
        for (int day = first; day < end; ++day) {
            wished.rate_on[day] = cents;
            wished.units_on[day] = units;
            if (units < 0) wished.units_on.erase(day);
        }
        return WriteCalendar{.id = the_inn, .entry = entry};
    }

    std::mt19937 random_;
    HotelModel model_;
    History real_{inn_details()};
};

}  // namespace

TEST_CASE("random commands are accepted exactly when no night ends up past its units, at the model's prices") {
    int accepted = 0;
    int refused = 0;
    for (unsigned seed = 1; seed <= 100; ++seed) {
        CAPTURE(seed);
        Trial trial(seed);
        for (int step = 0; step < 100; ++step) trial.step();
        trial.compare_totals();
        accepted += trial.accepted;
        refused += trial.refused;
    }
    CHECK(accepted > 2000);
    CHECK(refused > 2000);
}

}  // namespace posada::test
