#include "domain/percent.hpp"

#include "domain/money.hpp"

namespace posada {

Parsed<Percent> Percent::parse(std::string_view text) {
    const auto number = Money::parse(text);
    const auto exact = number ? number->with_decimals(3) : std::nullopt;
    if (!exact) return must("be a percentage with at most three decimals, such as 8.875");
    if (std::abs(exact->minor) > of(1000).thousandths) return must("be a percentage from -1000 to 1000");
    return Percent{static_cast<int>(exact->minor)};
}

std::string Percent::text() const {
    Money number{.minor = thousandths, .decimals = 3};
    for (; number.decimals > 0 && number.minor % 10 == 0; --number.decimals) number.minor /= 10;
    return number.text();
}

}  // namespace posada
