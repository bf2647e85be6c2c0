#include "domain/forecast/estimate.hpp"

#include <Eigen/Cholesky>

#include <algorithm>
#include <cmath>

namespace posada::forecast {
namespace {

constexpr int min_nights = 56;
constexpr int min_nights_with_guests = 28;
constexpr Days four_weeks{28};

constexpr int term_count = 12;
using Terms = Eigen::Vector<double, term_count>;
using TermProducts = Eigen::Matrix<double, term_count, term_count>;

/// A night as it looked some days ahead.
struct Outlook {
    Date night;
    Standing standing;
    std::int64_t growth = 0;
    /// The sum of the books of the night before and the night after.
    std::int64_t neighbours = 0;
};

Outlook outlook_of(const Books& books, Date night, Days lead) {
    const auto day = night - lead;
    const auto standing = books.of(night, day);
    return {.night = night,
            .standing = standing,
            .growth = standing.sold - books.of(night, day - four_weeks).sold,
            .neighbours = books.of(night - Days(1), day).sold + books.of(night + Days(1), day).sold};
}

/// A past night: how it looked, and how it ended.
struct Precedent {
    Outlook outlook;
    std::int64_t sold = 0;
};

/// Returns the past nights whose books at this lead are known, latest first.
std::vector<Precedent> precedents(const Books& books, Days lead, Date today) {
    const auto first = std::max({today - memory, books.first_night, books.first_day + lead});
    std::vector<Precedent> found;
    for (auto night = today - Days(1); night >= first; night -= Days(1))
        found.push_back({.outlook = outlook_of(books, night, lead), .sold = books.of(night, today).sold});
    return found;
}

/// It never looks further ahead than it has nights to learn from, since those would all be of another season.
bool are_enough(const std::vector<Precedent>& past, Days lead) {
    return std::ssize(past) >= std::max<std::int64_t>(min_nights, lead.count()) &&
           std::ranges::count_if(past, [](const Precedent& each) { return each.sold > 0; }) >= min_nights_with_guests;
}

/// Rooms are measured as shares of the busiest night, so that the same constants suit an inn and a resort.
struct Scale {
    double busiest = 1;

    [[nodiscard]] double share(std::int64_t rooms) const { return static_cast<double>(rooms) / busiest; }
};

/// A small term is held closer to zero by the ridge: the constant hardly at all, and the weekdays most.
Terms terms_of(const Outlook& outlook, Scale scale) {
    const double sold = scale.share(outlook.standing.sold);
    const double free = std::clamp(scale.share(outlook.standing.rooms) - sold, 0.0, 1.0);
    Terms terms = Terms::Zero();
    terms.head<5>() << 3, sold, sold * sold, free * scale.share(outlook.growth),
        (scale.share(outlook.neighbours) / 2) - sold;
    terms[5 + static_cast<int>(weekday_of(outlook.night))] = 0.3 * free;
    return terms;
}

double bell(double distance, double width) {
    return std::exp(-0.5 * (distance / width) * (distance / width));
}

/// A past night counts for more if it is recent, of the same season, and was about as full at this lead.
double likeness(const Outlook& past, const Outlook& coming, Scale scale) {
    const auto days = static_cast<double>((coming.night - past.night).count());
    const auto year = static_cast<double>(year_of_weeks.count());
    const double recency = std::exp2(-days / year);
    const double season = 0.1 + bell(std::remainder(days, year), 20);
    const double fullness = 0.05 + bell(scale.share(past.standing.sold - coming.standing.sold), 0.15);
    return recency * season * fullness;
}

/// A weighted ridge regression of the pickup: the rooms that a night went on to gain or lose.
class PickupFit {
public:
    PickupFit(const std::vector<Precedent>& past, const Outlook& coming, Scale scale)
        : terms_(term_count, std::ssize(past)), pickups_(std::ssize(past)), likeness_(std::ssize(past)) {
        for (Eigen::Index at = 0; const auto& [outlook, sold] : past) {
            terms_.col(at) = terms_of(outlook, scale);
            pickups_[at] = scale.share(sold - outlook.standing.sold);
            likeness_[at++] = likeness(outlook, coming, scale);
        }
        fit(likeness_);
        // Dividing by the errors leads towards the least absolute error, so that one odd group does not pull the fit.
        for (int round = 0; round < 2; ++round)
            fit(likeness_.cwiseQuotient(errors_of(all_.solve(), 0, size()).cwiseAbs().cwiseMax(0.02)));
    }

    [[nodiscard]] double pickup(const Terms& terms) const { return all_.solve().dot(terms); }

    /// The errors that an eighth of the like nights are below, and an eighth above. Those errors come from fits that
    /// know less than this one, so a tenth on each side would hold the truth too often.
    [[nodiscard]] std::pair<double, double> error_range() const {
        auto errors = unseen_errors();
        std::ranges::sort(errors);
        const auto quantile = [&](double share) {
            double left = share * likeness_.sum();
            for (const auto& [error, weight] : errors) {
                left -= weight;
                if (left <= 0) return error;
            }
            return errors.back().first;
        };
        // A few months say little about the next one, so their range is widened as for a sample of that size.
        const double months = static_cast<double>(size()) / static_cast<double>(four_weeks.count());
        const double doubt = std::sqrt((months + 1) / (months - 1));
        return {doubt * quantile(0.125), doubt * quantile(0.875)};
    }

private:
    static constexpr double ridge = 0.2;

    /// The normal equations of some nights.
    struct Sums {
        TermProducts products;
        Terms moments;

        [[nodiscard]] Terms solve() const { return (products + ridge * TermProducts::Identity()).llt().solve(moments); }
    };

    [[nodiscard]] Eigen::Index size() const { return pickups_.size(); }

    void fit(const Eigen::VectorXd& weights) {
        weighted_terms_ = terms_ * (weights / weights.mean()).asDiagonal();
        all_ = sums_of(0, size());
    }

    [[nodiscard]] Sums sums_of(Eigen::Index first, Eigen::Index count) const {
        const auto weighted = weighted_terms_.middleCols(first, count);
        return {.products = weighted * terms_.middleCols(first, count).transpose(),
                .moments = weighted * pickups_.segment(first, count)};
    }

    [[nodiscard]] Eigen::VectorXd errors_of(const Terms& fitted, Eigen::Index first, Eigen::Index count) const {
        return pickups_.segment(first, count) - terms_.middleCols(first, count).transpose() * fitted;
    }

    /// Returns each night's error and likeness. The error is that of a fit without the night's four weeks: nights that
    /// are close share their guests, so a fit that had seen them would flatter itself.
    [[nodiscard]] std::vector<std::pair<double, double>> unseen_errors() const {
        std::vector<std::pair<double, double>> errors;
        for (Eigen::Index first = 0; first < size(); first += four_weeks.count()) {
            const auto count = std::min<Eigen::Index>(four_weeks.count(), size() - first);
            const auto part = sums_of(first, count);
            const Sums rest{.products = all_.products - part.products, .moments = all_.moments - part.moments};
            for (auto at = first; const double error : errors_of(rest.solve(), first, count))
                errors.emplace_back(error, likeness_[at++]);
        }
        return errors;
    }

    /// A column for each night.
    Eigen::Matrix<double, term_count, Eigen::Dynamic> terms_;
    Eigen::Matrix<double, term_count, Eigen::Dynamic> weighted_terms_;
    Eigen::VectorXd pickups_;
    Eigen::VectorXd likeness_;
    Sums all_;
};

}  // namespace

std::optional<Estimate> estimate(const Books& books, Date night, Date today) {
    const auto lead = night - today;
    const auto past = precedents(books, lead, today);
    if (!are_enough(past, lead)) return std::nullopt;

    const auto coming = outlook_of(books, night, lead);
    const auto sold = coming.standing.sold;
    const Scale scale{static_cast<double>(std::max(sold, std::ranges::max(past, {}, &Precedent::sold).sold))};
    const PickupFit fit(past, coming, scale);
    const double expected = scale.share(sold) + fit.pickup(terms_of(coming, scale));
    const auto possible = [&](double error) {
        return std::clamp((expected + error) * scale.busiest, 0.0, static_cast<double>(coming.standing.rooms));
    };
    const auto [below, above] = fit.error_range();
    const std::int64_t likely = std::llround(possible(0));
    // The range is rounded inwards, which keeps the whole numbers that it holds.
    return Estimate{.rooms = likely,
                    .low = std::min<std::int64_t>(likely, std::llround(std::ceil(possible(below)))),
                    .high = std::max<std::int64_t>(likely, std::llround(std::floor(possible(above))))};
}

}  // namespace posada::forecast
