#include "projections/months/month_deltas.hpp"

#include <span>

namespace posada::projections {
namespace {

constexpr std::size_t rows_per_statement = 10'000;

void add_to_days(auto& counts, int first, int end, int amount) {
    for (int day = first; day < end; ++day) counts.at(day) += amount;
}

std::string counts_literal(const auto& counts) {
    pg::DayCounts wide;
    std::ranges::copy(counts, wide.begin());
    return pg::counts_as_numeric(wide);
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

struct MonthDeltaRow {
    LodgingId lodging_id;
    Date month;
    std::string_view room_type;
    std::string sold;
    std::string blocked;
    std::string staying;
    std::string arriving;
};
BOOST_DESCRIBE_STRUCT(MonthDeltaRow, (), (lodging_id, month, room_type, sold, blocked, staying, arriving))

}  // namespace

void MonthDeltas::for_each_month(LodgingId lodging, const std::string& room_type, Stay stay, const auto& change) {
    for (const auto month : stay.months()) {
        const auto index = [&](Date night) { return static_cast<int>((night - month).count()); };
        change(deltas_[{lodging, month, room_type}], month <= stay.check_in, index(std::max(stay.check_in, month)),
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
    std::vector<MonthDeltaRow> rows;
    const auto write_rows = [&] { db.run_with(add_to_months, pg::columns_of(std::exchange(rows, {}))); };
    for (const auto& [key, delta] : deltas_) {
        const auto& [lodging, month, room_type] = key;
        rows.push_back({.lodging_id = lodging,
                        .month = month,
                        .room_type = room_type,
                        .sold = counts_literal(delta.sold),
                        .blocked = delta.blocked ? counts_literal(*delta.blocked) : "0",
                        .staying = counts_literal(delta.staying),
                        .arriving = counts_literal(delta.arriving)});
        if (rows.size() == rows_per_statement) write_rows();
    }
    if (!rows.empty()) write_rows();
    deltas_.clear();
}

}  // namespace posada::projections
