#include "domain/lodging_history.hpp"

#include <map>
#include <set>

#include "domain/overloaded.hpp"
#include "projections/read_models.hpp"

namespace posada::projections {
namespace {

struct HistoryRow {
    LodgingId lodging_id;
    std::string history;
};
BOOST_DESCRIBE_STRUCT(HistoryRow, (), (lodging_id, history))

struct RoomPeriodRow {
    LodgingId lodging_id;
    int number = 0;
    std::string room_type;
    Date first_night;
    Date end_night;
    std::optional<int> units;
    Currency currency;
};
BOOST_DESCRIBE_STRUCT(RoomPeriodRow, (), (lodging_id, number, room_type, first_night, end_night, units, currency))

struct SpotPeriodRow {
    LodgingId lodging_id;
    Date first_night;
    Date end_night;
    SpotId spot_id;
};
BOOST_DESCRIBE_STRUCT(SpotPeriodRow, (), (lodging_id, first_night, end_night, spot_id))

/// The rows of the lodgings whose history a batch has changed.
class HistoryRows {
public:
    void add(LodgingId id, const LodgingHistory& history) {
        ids_.push_back(id);
        histories_.push_back({.lodging_id = id, .history = json::write(history)});
        int number = 0;
        for (const auto& period : history.rooms) {
            rooms_.push_back({.lodging_id = id,
                              .number = number++,
                              .room_type = period.room_type,
                              .first_night = std::max(period.first_night, history.counts_from),
                              .end_night = period.end_night.value_or(Date::max()),
                              .units = period.units,
                              .currency = period.currency});
        }
        const auto& spots = history.spots;
        for (std::size_t i = 0; i < spots.size(); ++i) {
            spots_.push_back({.lodging_id = id,
                              .first_night = i > 0 ? spots[i].first_night : Date::min(),
                              .end_night = i + 1 < spots.size() ? spots[i + 1].first_night : Date::max(),
                              .spot_id = spots[i].spot_id});
        }
    }

    void write(pg::Connection& db) const {
        if (ids_.empty()) return;
        replace(db, "lodging_histories", histories_);
        replace(db, "room_periods", rooms_);
        replace(db, "spot_periods", spots_);
    }

private:
    void replace(pg::Connection& db, const std::string& table, const auto& rows) const {
        db.run(fmt::format("DELETE FROM {} WHERE lodging_id = ANY($1::uuid[])", table), ids_);
        db.copy(table, rows);
    }

    std::vector<LodgingId> ids_;
    std::vector<HistoryRow> histories_;
    std::vector<RoomPeriodRow> rooms_;
    std::vector<SpotPeriodRow> spots_;
};

/// The events that can change a history. Of a reservation's, only an import or a correction can add a past night.
template <class T>
concept ShapesHistory = boost::mp11::mp_contains<
    boost::mp11::mp_list<LodgingRegistered, LodgingEdited, LodgingDeleted, ReservationImported, ReservationChanged>,
    T>::value;

/// Returns the JSON of each stored history that the batch may change.
std::map<LodgingId, std::string> stored_histories(pg::Connection& db, Batch batch) {
    std::set<LodgingId> ids;
    for_each_fact(batch, [&](const ShapesHistory auto& fact, const Event&) { ids.insert(fact.lodging_id); });
    std::map<LodgingId, std::string> stored;
    if (ids.empty()) return stored;
    const auto rows = db.run("SELECT lodging_id, history FROM lodging_histories WHERE lodging_id = ANY($1::uuid[])",
                             std::vector(ids.begin(), ids.end()));
    for (auto& [id, history] : rows.all<HistoryRow>()) stored[id] = std::move(history);
    return stored;
}

/// A mistyped year that an import has corrected must not leave the lodging with years of empty rooms. This reads the
/// reservations, so those are projected first.
void find_first_nights_again(pg::Connection& db, const std::set<LodgingId>& corrected,
                             std::map<LodgingId, LodgingHistory>& histories) {
    if (corrected.empty()) return;
    const auto rows = db.run(R"(SELECT lodging_id, min(check_in) FROM reservations
                                WHERE lodging_id = ANY($1::uuid[]) AND NOT restated GROUP BY 1)",
                             std::vector(corrected.begin(), corrected.end()));
    for (std::size_t row = 0; row < rows.size(); ++row) {
        auto& history = histories.at(rows.get<LodgingId>(row, 0));
        history.counts_from = std::min(history.registered_on, rows.get<Date>(row, 1));
    }
}

}  // namespace

void project_lodging_history(pg::Connection& db, Batch batch) {
    auto stored = stored_histories(db, batch);
    std::map<LodgingId, LodgingHistory> histories;
    for (const auto& [id, text] : stored) histories[id] = pg::from_sql<LodgingHistory>(text);

    std::set<LodgingId> corrected;
    const auto reach_back = [&](const auto& fact) {
        for (const auto& span : fact.booking.spans())
            histories.at(fact.lodging_id).reach_back(span.room_type, span.check_in, fact.booking.currency);
    };
    const Overloaded handlers{
        [&](const LodgingRegistered& fact, const Event& event) {
            histories[fact.lodging_id] = LodgingHistory::registered(fact.details, event.time);
        },
        [&](const LodgingEdited& fact, const Event& event) {
            histories.at(fact.lodging_id).edit(fact.details, event.time);
        },
        [&](const LodgingDeleted& fact, const Event& event) { histories.at(fact.lodging_id).close(event.time); },
        [&](const ReservationImported& fact, const Event&) {
            reach_back(fact);
            if (fact.previous) corrected.insert(fact.lodging_id);
        },
        [&](const ReservationChanged& fact, const Event&) { reach_back(fact); },
    };
    for_each_fact(batch, handlers);
    find_first_nights_again(db, corrected, histories);

    HistoryRows changed;
    for (const auto& [id, history] : histories) {
        if (json::write(history) != stored[id]) changed.add(id, history);
    }
    changed.write(db);
}

}  // namespace posada::projections
