#include "projections/nights/month_deltas.hpp"

namespace posada::projections {
namespace {

using DayCounts = std::optional<std::array<int, max_month_days>>;

void add_to_days(DayCounts& counts, int first, int end, int amount) {
    if (!counts) counts.emplace();
    for (int day = first; day < end; ++day) counts->at(day) += amount;
}

pg::Cell counts_literal(const DayCounts& counts) {
    if (!counts) return std::nullopt;
    std::string literal;
    literal.reserve(4 * counts->size());
    for (const int count : *counts) {
        literal += literal.empty() ? '{' : ',';
        count == 0 ? literal += '0' : literal += std::to_string(count);
    }
    return literal += '}';
}

/// PostgreSQL cannot add arrays. Spelling the sum out is several times quicker than `unnest`.
std::string sum_of_arrays(std::string_view column) {
    std::vector<std::string> sums;
    for (int day = 1; day <= max_month_days; ++day)
        sums.push_back(fmt::format("m.{0}[{1}] + excluded.{0}[{1}]", column, day));
    return fmt::format(
        "{0} = CASE WHEN m.{0} IS NULL OR excluded.{0} IS NULL THEN coalesce(m.{0}, excluded.{0}) ELSE ARRAY[{1}] END",
        column, fmt::join(sums, ", "));
}

const std::string& add_to_months() {
    static const auto statement = fmt::format(
        R"(INSERT INTO months AS m (lodging_id, month, room_type, sold, blocked, staying, arriving)
           SELECT lodging_id, month, room_type, sold::int[], blocked::int[], staying::int[], arriving::int[]
           FROM unnest($1::uuid[], $2::date[], $3::text[], $4::text[], $5::text[], $6::text[], $7::text[])
                AS delta (lodging_id, month, room_type, sold, blocked, staying, arriving)
           ON CONFLICT (lodging_id, month, room_type) DO UPDATE SET {}, {}, {}, {})",
        sum_of_arrays("sold"), sum_of_arrays("blocked"), sum_of_arrays("staying"), sum_of_arrays("arriving"));
    return statement;
}

struct MonthDeltaRow {
    LodgingId lodging_id;
    Date month;
    std::string_view room_type;
    pg::Cell sold;
    pg::Cell blocked;
    pg::Cell staying;
    pg::Cell arriving;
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
    for_each_month(lodging, booking.room_type, booking.stay(), [&](Delta& delta, bool arrives, int first, int end) {
        add_to_days(delta.sold, first, end, sign * booking.rooms);
        if (!is_on_the_books(status)) return;
        add_to_days(delta.staying, first, end, sign);
        if (arrives) add_to_days(delta.arriving, first, first + 1, sign);
    });
}

void MonthDeltas::block(LodgingId lodging, const Block& block, int sign) {
    for_each_month(lodging, block.room_type, block.stay(), [&](Delta& delta, bool /*arrives*/, int first, int end) {
        add_to_days(delta.blocked, first, end, sign * block.rooms);
    });
}

void MonthDeltas::write(pg::Connection& db) const {
    if (deltas_.empty()) return;
    std::vector<MonthDeltaRow> rows;
    rows.reserve(deltas_.size());
    for (const auto& [key, delta] : deltas_) {
        const auto& [lodging, month, room_type] = key;
        rows.push_back({.lodging_id = lodging,
                        .month = month,
                        .room_type = room_type,
                        .sold = counts_literal(delta.sold),
                        .blocked = counts_literal(delta.blocked),
                        .staying = counts_literal(delta.staying),
                        .arriving = counts_literal(delta.arriving)});
    }
    db.run_with(add_to_months(), pg::columns_of(rows));
}

}  // namespace posada::projections
