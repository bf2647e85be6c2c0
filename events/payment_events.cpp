#include "events/payment_events.hpp"

namespace posada {

std::string PaymentProviderSet::summary() const {
    return provider ? "Connected an account at " + to_text(*provider) : "Stopped taking payments online";
}

std::string CheckoutChanged::summary() const {
    return fmt::format("The page to pay {} {} is {}", checkout.amount.text(), checkout.currency.text(),
                       to_text(checkout.state));
}

std::string RefundChanged::summary() const {
    return fmt::format("The online refund of {} {} {} {}", refund.amount.text(), refund.currency.text(),
                       refund.is_under_way() ? "is" : "has", to_text(refund.state));
}

std::string PaymentProblemChanged::summary() const {
    return fmt::format("{} a problem with {} {} ({})", dismissed ? "Dismissed" : "Found", problem.amount.text(),
                       problem.currency.text(), to_text(problem.kind));
}

}  // namespace posada
