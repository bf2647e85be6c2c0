#include "projections/months/month_deltas.hpp"

#include <utility>

namespace posada::projections {
namespace {

constexpr std::size_t rows_per_statement = 1000;

void add_to_days(auto& counts, int first, int end, int amount) {
    for (int day = first; day < end; ++day) counts.at(day) += amount;
}

pg::DayCounts widened(const auto& counts) {
    pg::DayCounts wide;
    std::ranges::copy(counts, wide.begin());
    return wide;
}

/// Most rows exist, and for those ON CONFLICT would take longer.
constexpr std::string_view add_to_months = R"(
    WITH delta AS (
        SELECT * FROM unnest($1::uuid[], $2::date[], $3::text[], $4::numeric[], $5::numeric[], $6::numeric[], $7::numeric[])
                      WITH ORDINALITY AS given (lodging_id, month, room_type, sold, blocked, staying, arriving, n)),
    updated AS (
        UPDATE months m SET sold = m.sold + d.sold, blocked = m.blocked + d.blocked, staying = m.staying + d.staying,
                            arriving = m.arriving + d.arriving
        FROM delta d WHERE (m.lodging_id, m.month, m.room_type) = (d.lodging_id, d.month, d.room_type) RETURNING n)
    INSERT INTO months (lodging_id, month, room_type, sold, blocked, staying, arriving)
    SELECT lodging_id, month, room_type, sold, blocked, staying, arriving FROM delta WHERE n NOT IN (SELECT n FROM updated))";

struct DeltaColumns {
    std::vector<LodgingId> lodging_id;
    std::vector<Date> month;
    std::vector<std::string> room_type;
    std::vector<pg::DayCounts> sold;
    std::vector<pg::DayCounts> blocked;
    std::vector<pg::DayCounts> staying;
    std::vector<pg::DayCounts> arriving;

    void write(pg::Connection& db) const {
        db.run_binary(add_to_months, lodging_id, month, room_type, sold, blocked, staying, arriving);
    }
};

}  // namespace

void MonthDeltas::for_each_month(LodgingId lodging, const std::string& room_type, Stay stay, const auto& change) {
    auto& months = deltas_[lodging];
    for (const auto month : stay.months()) {
        const auto [found, is_new] = months.try_emplace({month, room_type});
        if (is_new) ++rows_;
        const auto index = [&](Date night) { return static_cast<int>((night - month).count()); };
        change(found->second, month <= stay.check_in, index(std::max(stay.check_in, month)),
               index(std::min(stay.check_out, month_after(month))));
    }
}

void MonthDeltas::book(LodgingId lodging, const Booking& booking, Status status, int sign) {
    if (!takes_rooms(status)) return;
    for (const auto& span : booking.spans()) {
        for_each_month(lodging, span.room_type, span, [&](Delta& delta, bool is_first_month, int first, int end) {
            add_to_days(delta.sold, first, end, sign * span.rooms);
            if (!is_on_the_books(status)) return;
            add_to_days(delta.staying, first, end, sign);
            if (is_first_month && span.check_in == booking.check_in)
                add_to_days(delta.arriving, first, first + 1, sign);
        });
    }
}

void MonthDeltas::block(LodgingId lodging, const Block& block, int sign) {
    for_each_month(lodging, block.room_type, block.stay(),
                   [&](Delta& delta, bool /*is_first_month*/, int first, int end) {
                       if (!delta.blocked) delta.blocked = std::make_unique<pg::DayCounts>();
                       add_to_days(*delta.blocked, first, end, sign * block.rooms);
                   });
}

void MonthDeltas::write(pg::Connection& db) {
    DeltaColumns columns;
    for (const auto& [lodging, months] : std::exchange(deltas_, {})) {
        for (const auto& [key, delta] : months) {
            columns.lodging_id.push_back(lodging);
            columns.month.push_back(key.first);
            columns.room_type.push_back(key.second);
            columns.sold.push_back(widened(delta.sold));
            columns.blocked.push_back(delta.blocked ? *delta.blocked : pg::DayCounts{});
            columns.staying.push_back(widened(delta.staying));
            columns.arriving.push_back(widened(delta.arriving));
            if (columns.month.size() == rows_per_statement) std::exchange(columns, {}).write(db);
        }
    }
    if (!columns.month.empty()) columns.write(db);
    rows_ = 0;
}

}  // namespace posada::projections
