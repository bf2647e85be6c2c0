#include "workflows/history/desk_audit.hpp"

#include <utility>

namespace posada::workflows {

std::vector<std::string> DeskAudit::take(const Fact& fact) {
    if (const auto* booking = booking_in(fact)) take_rooms({subject_of(fact)}, lodging_of(fact).value(), *booking);
    if (const auto* paid = std::get_if<FolioPaid>(&fact)) take_payment(*paid);
    if (const auto* refund = std::get_if<FolioRefunded>(&fact)) take_refund(*refund);
    if (const auto* issued = std::get_if<InvoiceIssued>(&fact)) take_invoice(*issued);
    return std::exchange(faults_, {});
}

void DeskAudit::take_rooms(ReservationId id, LodgingId lodging, const Booking& booking) {
    if (const auto own = taken_by_.extract(id)) {
        for (const auto& night : own.mapped()) taken_.erase(night);
    }
    if (!booking.assignments) return;
    for (const auto& run : *booking.assignments) {
        for (const auto& name : run.names) {
            for (const auto night : run.dates()) {
                if (taken_.emplace(lodging, name, night).second) {
                    taken_by_[id].emplace_back(lodging, name, night);
                } else {
                    faults_.push_back(fmt::format("puts a second stay in room {} on {}", name, to_text(night)));
                }
            }
        }
    }
}

void DeskAudit::take_payment(const FolioPaid& paid) {
    left_of_payment_[{paid.reservation_id, paid.line_id}] = paid.amount;
    if (paid.provider_id && !paid_online_.emplace(paid.reservation_id, *paid.provider_id).second)
        faults_.push_back(fmt::format("records the provider's payment {} a second time", *paid.provider_id));
}

void DeskAudit::take_refund(const FolioRefunded& refund) {
    auto& left = left_of_payment_[{refund.reservation_id, refund.payment_id}];
    left -= refund.amount;
    if (left.minor < 0) faults_.push_back(fmt::format("refunds {} more than was paid", (-left).text()));
}

void DeskAudit::take_invoice(const InvoiceIssued& issued) {
    const auto& invoice = issued.invoice;
    const int last = std::exchange(last_number_[{issued.lodging_id, invoice.number.year}], invoice.number.count);
    if (invoice.number.count != last + 1)
        faults_.push_back(
            fmt::format("has the invoice number {}, and the one before was {}", invoice.number.text(), last));
    if (!issued_.insert(invoice.id).second) faults_.emplace_back("changes an invoice that has been issued");
    if (invoice.total != total_of(invoice.items, invoice.currency))
        faults_.emplace_back("has an invoice whose lines and taxes do not add up to its total");
    if (!invoice.reverses) {
        standing_[invoice.id] = invoice.total;
    } else if (const auto reversed = standing_.extract(invoice.reverses->id);
               !reversed || reversed.mapped() != -invoice.total) {
        faults_.emplace_back("has a credit note that is not the opposite of a standing invoice");
    }
}

}  // namespace posada::workflows
