#pragma once

#include "domain/lodging.hpp"

namespace posada {

/// Gives the amount the currency's decimals, or adds an error if it cannot be a price in that currency.
void put_in_currency(Money& amount, Currency currency, std::string_view field, FieldErrors& errors);
/// The same for the field `amount`, which may be negative.
void settle_signed_amount(Money& amount, Currency currency, FieldErrors& errors);
/// The same for a field that is checked alone.
Result<Money> price_in(Currency currency, Money amount, std::string_view field);
void check_percent(std::optional<Percent> percent, int least, int most, std::string_view field, FieldErrors& errors);

/// Checks that the lodging's plans, extras and taxes fit each other and its room types, and puts their amounts in its
/// currency.
void settle_price_rules(LodgingDetails& lodging, FieldErrors& errors);

/// The first plan that would take that rate of the room type below zero, or null.
const RatePlan* plan_below_zero(const LodgingDetails& lodging, std::string_view room_type, Money rate);

}  // namespace posada
