#include "projections/months/month_deltas.hpp"

#include <span>

namespace posada::projections {
namespace {

using DayCounts = std::optional<std::array<std::int64_t, max_month_days>>;

void add_to_days(DayCounts& counts, int first, int end, int amount) {
    if (!counts) counts.emplace();
    for (int day = first; day < end; ++day) counts->at(day) += amount;
}

/// Writes the counts as an array literal, from the first to the last day that changes, as in `[10:12]={1,1,1}`.
pg::Cell counts_literal(const DayCounts& counts) {
    if (!counts) return std::nullopt;
    std::span<const std::int64_t> days = *counts;
    while (days.size() > 1 && days.back() == 0) days = days.first(days.size() - 1);
    const auto last = days.size();
    while (days.size() > 1 && days.front() == 0) days = days.subspan(1);
    return fmt::format("[{}:{}]={{{}}}", last - days.size() + 1, last, fmt::join(days, ","));
}

/// Returns SQL that adds a column of `delta` to the array `stored`, since PostgreSQL cannot add arrays. `stored` may be
/// NULL, and the column has only some of the days.
std::string with_delta(std::string_view stored, std::string_view column) {
    return fmt::format(R"(CASE WHEN {1} IS NULL THEN {2} ELSE
                              ({0})[:array_lower({1}, 1) - 1] ||
                              ARRAY(SELECT ({0})[day] + {1}[day] FROM generate_subscripts({1}, 1) day) ||
                              ({0})[array_upper({1}, 1) + 1:] END)",
                       fmt::format("coalesce({}, array_fill(0, ARRAY[{}]))", stored, max_month_days),
                       fmt::format("delta.{}", column), stored);
}

std::string add_to_months() {
    std::vector<std::string> sums;
    std::vector<std::string> firsts;
    for (const auto* column : {"sold", "blocked", "staying", "arriving"}) {
        sums.push_back(with_delta(fmt::format("m.{}", column), column));
        firsts.push_back(with_delta(column == std::string_view("blocked") ? "NULL::bigint[]" : "NULL::int[]", column));
    }
    return fmt::format(R"(
        WITH delta AS (
            SELECT n, lodging_id, month, room_type, sold::int[], blocked::bigint[], staying::int[], arriving::int[]
            FROM unnest($1::uuid[], $2::date[], $3::text[], $4::text[], $5::text[], $6::text[], $7::text[])
                 WITH ORDINALITY AS given (lodging_id, month, room_type, sold, blocked, staying, arriving, n)),
        updated AS (
            UPDATE months m SET (sold, blocked, staying, arriving) = ({}) FROM delta
            WHERE (m.lodging_id, m.month, m.room_type) = (delta.lodging_id, delta.month, delta.room_type) RETURNING n)
        INSERT INTO months (lodging_id, month, room_type, sold, blocked, staying, arriving)
        SELECT lodging_id, month, room_type, {} FROM delta WHERE n NOT IN (SELECT n FROM updated))",
                       fmt::join(sums, ", "), fmt::join(firsts, ", "));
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
    static const auto statement = add_to_months();
    db.run_with(statement, pg::columns_of(rows));
}

}  // namespace posada::projections
