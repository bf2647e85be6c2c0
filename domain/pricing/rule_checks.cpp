#include "domain/pricing/rule_checks.hpp"

#include <span>

#include "domain/unicode.hpp"

// Each function about one rule names its fields from that rule, as `on` rather than `taxes[1].on`.
namespace posada {
namespace {

template <class Rule>
std::span<const Rule> rules_before(const std::vector<Rule>& rules, const Rule& rule) {
    return {rules.data(), &rule};
}

void check_code_is_free(const std::string& code, std::string_view reserved, bool is_taken, FieldErrors& errors) {
    if (code == reserved) errors.add("code", fmt::format("must not be {}, which has a meaning of its own", reserved));
    if (is_taken) errors.add("code", "must be unique");
}

void check_codes_known(const Codes& codes, const auto& known, std::string_view field, FieldErrors& errors) {
    for (const auto& code : codes) {
        if (find_by_code(known, code) == nullptr)
            errors.add(field, fmt::format("must name the lodging's own {}, and {} is none", field, quotable(code)));
    }
}

void settle_rule(RatePlan& plan, const LodgingDetails& lodging, FieldErrors& errors) {
    const bool is_taken = find_by_code(rules_before(lodging.rate_plans, plan), plan.code) != nullptr;
    check_code_is_free(plan.code, base_plan_code, is_taken, errors);
    if (plan.percent && plan.amount) errors.add("amount", "must not be given together with percent");
    check_percent(plan.percent, -100, 1000, "percent", errors);
    check_percent(plan.deposit_percent, 0, 100, "depositPercent", errors);
    check_codes_known(plan.room_types, lodging.room_types, "roomTypes", errors);
    check_codes_known(plan.extras, lodging.extras, "extras", errors);
    if (plan.amount) settle_signed_amount(*plan.amount, lodging.currency, errors);
    for (const auto& room : lodging.room_types) {
        if (plan_below_zero(lodging, room.code, room.price) == &plan)
            errors.add("amount", fmt::format("must not take the price of {} below zero", room.code));
    }
}

void settle_rule(Extra& extra, const LodgingDetails& lodging, FieldErrors& errors) {
    const bool is_taken = find_by_code(rules_before(lodging.extras, extra), extra.code) != nullptr;
    check_code_is_free(extra.code, room_code, is_taken, errors);
    put_in_currency(extra.price, lodging.currency, "price", errors);
}

bool share_a_night(const Tax& one, const Tax& other) {
    return one.from.value_or(Date::min()) <= other.to.value_or(Date::max()) &&
           other.from.value_or(Date::min()) <= one.to.value_or(Date::max());
}

void check_tax_code(const Tax& tax, const LodgingDetails& lodging, FieldErrors& errors) {
    check_code_is_free(tax.code, room_code, false, errors);
    if (find_by_code(lodging.extras, tax.code) != nullptr) errors.add("code", "must not be the code of an extra");
    if (tax.from && tax.to && *tax.to < *tax.from) errors.add("to", "must not be before from");
    for (const auto& earlier : rules_before(lodging.taxes, tax)) {
        if (earlier.code == tax.code && share_a_night(earlier, tax))
            errors.add("code", "must not be that of an earlier tax whose dates overlap");
    }
}

void check_tax_base(const Tax& tax, const LodgingDetails& lodging, FieldErrors& errors) {
    for (const auto& code : tax.on) {
        const bool is_known = code == room_code || find_by_code(lodging.extras, code) != nullptr ||
                              find_by_code(rules_before(lodging.taxes, tax), code) != nullptr;
        const auto is_too_late = [&](const Tax& other) {
            return other.code == code && &other >= &tax && share_a_night(other, tax);
        };
        const auto is_added = [&](const Tax& other) {
            return other.code == code && !other.included && share_a_night(other, tax);
        };
        if (!is_known || std::ranges::any_of(lodging.taxes, is_too_late)) {
            errors.add("on", fmt::format("must name room, extras or earlier taxes, and {} is none", quotable(code)));
        } else if (tax.included && std::ranges::any_of(lodging.taxes, is_added)) {
            errors.add("on", fmt::format("must not name {}, which is not included as this tax is", quotable(code)));
        }
    }
}

void settle_bands(std::vector<TaxBand>& bands, Currency currency, FieldErrors& errors) {
    for (std::size_t i = 0; i < bands.size(); ++i) {
        const auto from = fmt::format("bands[{}].from", i);
        put_in_currency(bands[i].from, currency, from, errors);
        put_in_currency(bands[i].amount, currency, fmt::format("bands[{}].amount", i), errors);
        if (i > 0 && bands[i].from <= bands[i - 1].from) errors.add(from, "must be above that of the band before");
    }
}

void settle_rule(Tax& tax, const LodgingDetails& lodging, FieldErrors& errors) {
    check_tax_code(tax, lodging, errors);
    if (std::ranges::count(std::array{tax.percent.has_value(), tax.amount.has_value(), !tax.bands.empty()}, true) != 1)
        errors.add(FieldErrors::whole, "must have exactly one of percent, amount and bands");
    check_percent(tax.percent, 0, 100, "percent", errors);
    if (tax.amount) put_in_currency(*tax.amount, lodging.currency, "amount", errors);
    settle_bands(tax.bands, lodging.currency, errors);
    if (tax.percent) {
        check_tax_base(tax, lodging, errors);
        if (tax.per == TaxUnit::person) errors.add("per", "can be person only for an amount or bands");
    } else {
        if (tax.included) errors.add("included", "is only for a percentage");
        if (tax.vat == true) errors.add("vat", "is only for a percentage");
        if (!tax.on.empty() && tax.on != Codes{std::string(room_code)}) errors.add("on", "is only for a percentage");
    }
    if (tax.residents_only && !lodging.country) errors.add("residentsOnly", "needs the lodging's country");
}

void settle_each(auto& rules, std::string_view list, const LodgingDetails& lodging, FieldErrors& errors) {
    for (std::size_t i = 0; i < rules.size(); ++i) {
        FieldErrors own;
        settle_rule(rules[i], lodging, own);
        errors.add_within(fmt::format("{}[{}]", list, i), own);
    }
}

}  // namespace

void put_in_currency(Money& amount, Currency currency, std::string_view field, FieldErrors& errors) {
    if (const auto price = amount.as_price_in(currency)) {
        amount = *price;
    } else {
        errors.add(field, price.error());
    }
}

void settle_signed_amount(Money& amount, Currency currency, FieldErrors& errors) {
    const bool is_negative = amount.minor < 0;
    amount.minor = std::abs(amount.minor);
    put_in_currency(amount, currency, "amount", errors);
    if (is_negative) amount = -amount;
}

Result<Money> price_in(Currency currency, Money amount, std::string_view field) {
    const auto price = amount.as_price_in(currency);
    if (!price) return invalid(field, price.error());
    return *price;
}

void check_percent(std::optional<Percent> percent, int least, int most, std::string_view field, FieldErrors& errors) {
    if (percent && (*percent < Percent::of(least) || *percent > Percent::of(most)))
        errors.add(field, fmt::format("must be from {} to {}", least, most));
}

void settle_price_rules(LodgingDetails& lodging, FieldErrors& errors) {
    check_percent(lodging.deposit_percent, 0, 100, "depositPercent", errors);
    settle_each(lodging.rate_plans, "ratePlans", lodging, errors);
    settle_each(lodging.extras, "extras", lodging, errors);
    settle_each(lodging.taxes, "taxes", lodging, errors);
}

const RatePlan* plan_below_zero(const LodgingDetails& lodging, std::string_view room_type, Money rate) {
    const auto found = std::ranges::find_if(lodging.rate_plans, [&](const RatePlan& plan) {
        return plan.amount && plan.is_sold_with(room_type) && *plan.amount < -rate;
    });
    return found != lodging.rate_plans.end() ? &*found : nullptr;
}

}  // namespace posada
