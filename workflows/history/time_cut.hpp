#pragma once

#include <map>
#include <set>

#include "events/event.hpp"

namespace posada::workflows {

/// Picks the events that had happened by some moment, in agreement with reports `asOf` that moment. Imports make this
/// more than a comparison of times: they come long after they happened, and a later one can take an earlier one back.
/// So it must see the whole log twice, each partition in order.
class TimeCut {
public:
    explicit TimeCut(Instant until) : until_(until) {}

    /// The first time through.
    void survey(const Event& event);
    /// Between the two.
    void settle();
    /// The second time: whether to project the event. It mends an import whose forerunners were left out.
    bool admit(Event& event);

private:
    /// A reservation's last import, from which its history starts.
    struct Start {
        Version version;
        Instant time;
        LodgingId lodging;
        /// The latest one from the versions before it.
        std::optional<Sealed> contact;
    };

    bool admit_terms(ReservationId id, Event& event);

    Instant until_;
    std::map<ReservationId, Start> starts_;
    /// For a lodging its spot, and for a spot its region and categories.
    std::multimap<Uuid, Uuid> needs_;
    /// What was registered later, and yet has history by then.
    std::set<Uuid> needed_;
    /// Reservations of which a version has been left out, so that no later one may follow.
    std::set<ReservationId> ended_;
};

}  // namespace posada::workflows
