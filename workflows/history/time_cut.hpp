#pragma once

#include <map>
#include <set>

#include "events/event.hpp"

namespace posada::workflows {

/// Selects the events that had happened by some moment, consistently with reports `asOf` that moment. Comparing times
/// is not enough: imported events are recorded long after they happened, and a later import can replace an earlier one.
/// So it needs two passes over the whole log, each partition in order.
class TimeCut {
public:
    explicit TimeCut(Instant until) : until_(until) {}

    /// Call this for each event in the first pass.
    void survey(const Event& event);
    /// Call this between the two passes.
    void settle();
    /// Call this for each event in the second pass. It returns whether to project the event, and adjusts an import
    /// whose earlier versions were left out.
    bool admit(Event& event);

private:
    /// A reservation's last import, from which its history starts.
    struct Start {
        Version version;
        Instant time;
        LodgingId lodging;
        /// The latest contact in the versions up to this import.
        std::optional<Sealed> contact;
    };

    bool admit_terms(ReservationId id, Event& event);

    Instant until_;
    std::map<ReservationId, Start> starts_;
    /// Maps each lodging to its spot, and each spot to its region and categories.
    std::multimap<Uuid, Uuid> needs_;
    /// The lodgings and catalogue entries that history up to the cut refers to, even if they were registered later.
    std::set<Uuid> needed_;
    /// The reservations that have had a version left out, so that their later versions must be left out too.
    std::set<ReservationId> ended_;
};

}  // namespace posada::workflows
