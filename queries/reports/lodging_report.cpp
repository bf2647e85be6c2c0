#include "queries/reports/lodging_report.hpp"

#include <algorithm>
#include <numeric>
#include <ranges>

#include "domain/stay.hpp"
#include "infra/postgres/paged.hpp"

namespace posada::queries {

namespace {

constexpr Days max_range_from_counts{2 * 366};

/// Counts a lodging's stays that have a night in the range: those that include the first night, plus those that arrive
/// on a later one.
int stays_overlapping(const SpotView& spot, std::size_t place, const LodgingReportQuery& query) {
    int stays = 0;
    for (const auto& [month, page] : spot.months) {
        const auto first = (query.from - month).count();
        const auto end = std::min<std::int64_t>((query.to - month).count() + 1, max_month_days);
        for (const auto& room : (*page)[place]) {
            if (first >= 0 && !room.staying.empty()) stays += room.staying[first];
            if (room.arriving.empty()) continue;
            stays +=
                std::reduce(room.arriving.begin() + std::max<std::int64_t>(first + 1, 0), room.arriving.begin() + end);
        }
    }
    return stays;
}

/// Builds the report from the cached counts, so its cost depends on the range and not on the number of reservations.
Page<LodgingReportRow> from_daily_counts(const SpotView& spot, const LodgingReportQuery& query,
                                         const LodgingAccess& lodging_access) {
    std::vector<std::pair<int, std::size_t>> ranked;
    for (std::size_t place = 0; place < spot.lodgings.size(); ++place) {
        const int stays = stays_overlapping(spot, place, query);
        if (stays > 0 && lodging_access.includes(spot.lodgings[place]->id)) ranked.emplace_back(-stays, place);
    }
    std::ranges::sort(ranked);

    auto page = Page<LodgingReportRow>::of({}, query, std::ssize(ranked));
    for (const auto& [negated, place] : ranked | std::views::drop(query.skipped()) | std::views::take(query.size())) {
        const auto& lodging = *spot.lodgings[place];
        page.items.push_back({.lodging_id = lodging.id, .name = lodging.details.name, .reservations = -negated});
    }
    return page;
}

Page<LodgingReportRow> from_reservations(pg::Connection& db, const LodgingReportQuery& query,
                                         const LodgingAccess& lodging_access) {
    pg::Sql source("FROM lodgings l CROSS JOIN LATERAL (SELECT count(*) FROM reservations r WHERE r.lodging_id = l.id");
    source.add("AND r.check_out > {}", query.from);
    if (query.match == Match::within) {
        source.add("AND r.check_in >= {} AND r.check_out <= {}", query.from, query.to);
    } else {
        source.add("AND r.check_in <= {}", query.to);
    }
    on_the_books(source, query.as_of);
    source
        .add(R"(AND EXISTS (SELECT FROM spot_periods s WHERE s.lodging_id = l.id AND s.spot_id = {} AND
                                  greatest(r.check_in, s.first_night, {}) < least(r.check_out, s.end_night, {}::date + 1))) stays
                  WHERE stays.count > 0 AND l.id IN (SELECT lodging_id FROM spot_periods WHERE spot_id = {}) AND)",
             query.spot, query.from, query.to, query.spot)
        .add(lodging_access.covers("l.id"));

    return pg::page_of<LodgingReportRow>(
        db,
        {.columns = "l.id, l.name, stays.count", .source = source, .order = "stays.count DESC, l.registered_at, l.id"},
        query);
}

}  // namespace

void LodgingReportQuery::check(FieldErrors& errors) const {
    check_range(from, to, std::numeric_limits<int>::max(), errors);
}

Result<Page<LodgingReportRow>> lodging_report(pg::Connection& db, SpotCache& cache, const LodgingReportQuery& query,
                                              const LodgingAccess& lodging_access) {
    std::optional<Page<LodgingReportRow>> page;
    if (!query.as_of && query.match != Match::within && query.to - query.from <= max_range_from_counts) {
        cache.visit(query.spot, {.check_in = query.from, .check_out = query.to + Days(1)}, db,
                    [&](const SpotView& spot) {
                        if (query.from >= spot.last_move) page = from_daily_counts(spot, query, lodging_access);
                    });
    }
    if (!page) page = from_reservations(db, query, lodging_access);
    if (page->total == 0)
        return refuse(Code::no_reservations, "No lodging of that spot has a reservation in that range.");
    return *std::move(page);
}

}  // namespace posada::queries
