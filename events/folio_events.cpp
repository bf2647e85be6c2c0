#include "events/folio_events.hpp"

namespace posada {

std::string FolioCharged::summary() const {
    return fmt::format("{} {} {} for {}", reverses ? "Reversed a charge with" : "Charged",
                       total_of(items, currency).text(), currency.text(), items.at(0).description);
}

std::string FolioPaid::summary() const {
    return fmt::format("Took a payment of {} {} ({})", amount.text(), currency.text(), to_text(method));
}

std::string FolioRefunded::summary() const {
    if (amount.minor < 0) return fmt::format("Took back a failed refund of {} {}", (-amount).text(), currency.text());
    return fmt::format("Refunded {} {} ({})", amount.text(), currency.text(), to_text(method));
}

std::string InvoiceIssued::summary() const {
    if (invoice.reverses)
        return fmt::format("Issued credit note {} for {}", invoice.number.text(), invoice.reverses->number.text());
    return fmt::format("Issued invoice {} for {} {}", invoice.number.text(), invoice.total.text(),
                       invoice.currency.text());
}

}  // namespace posada
