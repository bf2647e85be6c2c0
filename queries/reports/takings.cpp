#include "queries/reports/takings.hpp"

#include "domain/stay.hpp"

namespace posada::queries {
namespace {

pg::Sql posted_figures(const TakingsQuery& query, const pg::Sql& lodgings) {
    pg::Sql sql(R"(SELECT day, currency, CASE WHEN item->>'kind' = 'tax' THEN 'tax' ELSE kind END,
                          CASE WHEN item->>'kind' = 'tax' THEN item->>'code' ELSE coalesce(method, '') END,
                          sum(coalesce((item->>'amount')::numeric, amount))
                   FROM folio_lines JOIN)");
    return sql.add(lodgings).add(R"(USING (lodging_id) LEFT JOIN LATERAL unnest(items) item ON true
                   WHERE day BETWEEN greatest({}, s.first_night) AND least({}, s.end_night - 1) GROUP BY 1, 2, 3, 4)",
                                 query.from, query.to);
}

pg::Sql taxes_of_nights(const TakingsQuery& query, const pg::Sql& lodgings) {
    pg::Sql sql("SELECT c.date, r.currency, 'tax', c.code, sum(c.amount) FROM reservations r JOIN");
    sql.add(lodgings).add(R"(USING (lodging_id),
                   json_to_recordset(r.sale->'charges') AS c (kind text, code text, date date, amount numeric)
                   WHERE r.sale IS NOT NULL AND r.check_out > {} AND r.check_in <= {} AND c.kind = 'tax'
                     AND c.date BETWEEN greatest({}, s.first_night) AND least({}, s.end_night - 1))",
                          query.from, query.to, query.from, query.to);
    on_the_books(sql, std::nullopt);
    return sql.add("GROUP BY 1, 2, 3, 4");
}

void add_figure(TakingsRow& row, const TakingsFigure& figure) {
    const auto amount = figure.amount;
    if (figure.kind == "payment") {
        row.payments[figure.code] += amount;
        row.net += amount;
    } else if (figure.kind == "refund") {
        row.refunds[figure.code] += amount;
        row.net += {.minor = -amount.minor, .decimals = amount.decimals};
    } else {
        (figure.kind == "tax" ? row.taxes[figure.code] : row.charges) += amount;
    }
}

}  // namespace

void TakingsQuery::check(FieldErrors& errors) const {
    require_one(errors);
    check_range(from, to, max_days, errors);
}

std::vector<TakingsFigure> TakingsRow::flat() const {
    std::vector<TakingsFigure> figures;
    for (const auto& [kind, by_code] : {std::pair("payment", &payments), {"refund", &refunds}, {"tax", &taxes}}) {
        for (const auto& [code, amount] : *by_code) figures.push_back({date, currency, kind, code, amount});
    }
    if (charges.minor != 0) figures.push_back({date, currency, "charge", "", charges});
    return figures;
}

Result<std::vector<TakingsRow>> takings_report(pg::Connection& db, const TakingsQuery& query,
                                               const LodgingAccess& lodging_access) {
    TRY(query.check_exists(db));
    const auto lodgings = query.lodgings(lodging_access);
    auto all = posted_figures(query, lodgings);
    all.add("UNION ALL").add(taxes_of_nights(query, lodgings)).add("ORDER BY 1, 2");

    std::vector<TakingsRow> rows;
    for (const auto& figure : db.run(all).all<TakingsFigure>()) {
        if (rows.empty() || rows.back().date != figure.date || rows.back().currency != figure.currency) {
            const auto zero = Total::of(Money::zero(figure.currency));
            rows.push_back({.date = figure.date, .currency = figure.currency, .charges = zero, .net = zero});
        }
        add_figure(rows.back(), figure);
    }
    return rows;
}

}  // namespace posada::queries
