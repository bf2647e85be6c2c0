#include "domain/desk/online.hpp"

namespace posada {

Money smallest_step(PaymentProvider provider, Currency currency) {
    Money step{.minor = 1, .decimals = currency.decimals()};
    if (provider != PaymentProvider::stripe) return step;
    if (currency.text() == "MGA") step.minor = 100;
    if (step.decimals == 3) step.minor = 10;
    return step;
}

}  // namespace posada
