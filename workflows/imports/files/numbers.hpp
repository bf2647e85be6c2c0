#pragma once

#include "domain/money.hpp"
#include "workflows/imports/files/file.hpp"
#include "workflows/imports/files/options.hpp"

namespace posada::importing {

/// Parses a number as people write it: `1.250,50 €`, `USD 1,250.50`, `(20)`, `12 rooms`. Without a `mark`, an ambiguous
/// number such as `1,250` is rejected.
Parsed<Money> read_number(const Cell& cell, std::optional<DecimalMark> mark);

/// The decimal mark, if the way this number is written leaves no doubt about it.
std::optional<DecimalMark> mark_shown_by(std::string_view text);

/// The currency that a cell or header names, by its code or by an unambiguous symbol. A bare `$` is ambiguous.
std::optional<Currency> currency_named_in(std::string_view text);

/// A bare `$` names no currency, but it rules out those that are not written with it.
bool is_written_with_dollar_sign(Currency currency);

}  // namespace posada::importing
