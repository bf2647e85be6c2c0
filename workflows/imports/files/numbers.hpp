#pragma once

#include "domain/money.hpp"
#include "workflows/imports/files/file.hpp"
#include "workflows/imports/files/options.hpp"

namespace posada::importing {

/// A number as people write it: `1.250,50 €`, `USD 1,250.50`, `(20)`, `12 rooms`. Without a `mark`, one that could be
/// read in two ways, such as `1,250`, is refused.
Parsed<Money> read_number(const Cell& cell, std::optional<DecimalMark> mark);

/// The decimal mark, if the way this number is written leaves no doubt about it.
std::optional<DecimalMark> mark_shown_by(std::string_view text);

/// The currency that a cell or a header names by its code or by a sign of its own. `$` names none.
std::optional<Currency> currency_named_in(std::string_view text);

}  // namespace posada::importing
