#pragma once

#include <map>

#include "domain/total.hpp"
#include "queries/reports/scope.hpp"

namespace posada::queries {

struct TakingsQuery : ReportScope {
    /// The first day of the range.
    Date from;
    /// The last day of the range.
    Date to;

    static constexpr int max_days = 3660;
    void check(FieldErrors& errors) const;
};
BOOST_DESCRIBE_STRUCT(TakingsQuery, (ReportScope), (from, to))

/// One figure of a day.
struct TakingsFigure {
    Date date;
    Currency currency;
    /// `payment`, `refund`, `tax` or `charge`.
    std::string kind;
    /// The method or the tax's code. It is empty for the charges.
    std::string code;
    Total amount;
};
BOOST_DESCRIBE_STRUCT(TakingsFigure, (), (date, currency, kind, code, amount))

struct TakingsRow {
    /// The day at the lodging.
    Date date;
    /// The currency of the amounts. Each currency has its own rows.
    Currency currency;
    /// What was paid on that day, by method.
    std::map<std::string, Total> payments;
    /// What was refunded on that day, by method.
    std::map<std::string, Total> refunds;
    /// By code, the taxes on that night's stays and on what the desk charged that day, whether paid or not.
    std::map<std::string, Total> taxes;
    /// What the desk charged that day, net of tax and less allowances. The occupancy report does not have it.
    Total charges;
    /// The payments, less the refunds.
    Total net;

    /// A CSV file has a line for each figure, so that its columns do not depend on the lodging's taxes.
    [[nodiscard]] std::vector<TakingsFigure> flat() const;
};
BOOST_DESCRIBE_STRUCT(TakingsRow, (), (date, currency, payments, refunds, taxes, charges, net))

/// Returns a row for each day and currency that has any figure.
Result<std::vector<TakingsRow>> takings_report(pg::Connection& db, const TakingsQuery& query,
                                               const LodgingAccess& lodging_access);

}  // namespace posada::queries
