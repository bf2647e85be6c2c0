#pragma once

#include <map>
#include <set>

#include "events/event.hpp"

namespace posada::workflows {

/// Checks one partition's events for the front desk's invariants. It keeps books of its own, and shares nothing with
/// the writer.
class DeskAudit {
public:
    /// Returns what is wrong with the fact, worded to follow "event 0:12".
    std::vector<std::string> take(const Fact& fact);

private:
    using RoomNight = std::tuple<LodgingId, std::string, Date>;

    void take_rooms(ReservationId id, LodgingId lodging, const Booking& booking);
    void take_payment(const FolioPaid& paid);
    void take_refund(const FolioRefunded& refund);
    void take_invoice(const InvoiceIssued& issued);

    std::set<RoomNight> taken_;
    std::map<ReservationId, std::vector<RoomNight>> taken_by_;
    std::map<std::pair<ReservationId, LineId>, Money> left_of_payment_;
    std::set<std::pair<ReservationId, std::string>> paid_online_;
    std::map<std::pair<LodgingId, int>, int> last_number_;
    std::set<InvoiceId> issued_;
    /// The totals of the invoices that have not been reversed.
    std::map<InvoiceId, Money> standing_;
    std::vector<std::string> faults_;
};

}  // namespace posada::workflows
