#include "workflows/history/time_cut.hpp"

#include "domain/overloaded.hpp"

namespace posada::workflows {

void TimeCut::survey(const Event& event) {
    const Overloaded handlers{
        [&](const ReservationImported& fact) {
            starts_[fact.reservation_id] = {.version = event.version, .time = event.time, .lodging = fact.lodging_id};
        },
        [&](const LodgingRegistered& fact) { needs_.emplace(fact.lodging_id.uuid, fact.details.spot_id.uuid); },
        [&](const SpotAdded& fact) {
            needs_.emplace(fact.spot_id.uuid, fact.details.region_id.uuid);
            for (const auto category : fact.details.category_ids) needs_.emplace(fact.spot_id.uuid, category.uuid);
        },
        [](const auto&) {},
    };
    std::visit(handlers, event.fact);
}

void TimeCut::settle() {
    std::vector<Uuid> waiting;
    for (const auto& [id, start] : starts_) {
        if (start.time <= until_) waiting.push_back(start.lodging.uuid);
    }
    while (!waiting.empty()) {
        const auto id = waiting.back();
        waiting.pop_back();
        if (!needed_.insert(id).second) continue;
        for (auto [need, end] = needs_.equal_range(id); need != end; ++need) waiting.push_back(need->second);
    }
}

bool TimeCut::admit(Event& event) {
    const auto subject = subject_of(event.fact);
    if (booking_in(event.fact) != nullptr) {
        return admit_terms({subject}, event);
    }
    const bool introduces =
        std::holds_alternative<LodgingRegistered>(event.fact) || std::holds_alternative<SpotAdded>(event.fact) ||
        std::holds_alternative<RegionAdded>(event.fact) || std::holds_alternative<CategoryAdded>(event.fact);
    return event.time <= until_ || (introduces && needed_.contains(subject));
}

bool TimeCut::admit_terms(ReservationId id, Event& event) {
    if (const auto found = starts_.find(id); found != starts_.end()) {
        auto& start = found->second;
        auto* imported = std::get_if<ReservationImported>(&event.fact);
        if (const auto* made = std::get_if<ReservationMade>(&event.fact)) start.contact = made->contact;
        if (const auto* changed = std::get_if<ReservationChanged>(&event.fact)) patch(start.contact, changed->contact);
        if (imported != nullptr) patch(start.contact, imported->contact);
        if (event.version < start.version) return false;
        if (imported != nullptr) {
            imported->previous.reset();
            imported->contact = start.contact;
        }
    }
    if (event.time > until_) ended_.insert(id);
    return !ended_.contains(id);
}

}  // namespace posada::workflows
