#include "workflows/history/audit.hpp"

#include "domain/pricing/quote.hpp"

namespace posada::workflows {
namespace {

bool comes_from_outside(const Fact& fact) {
    if (const auto* added = std::get_if<BlockAdded>(&fact)) return added->block.feed_id.has_value();
    return is_imported_history(fact);
}

}  // namespace

void Audit::take(Position position, const Event& event) {
    check_place(position, event);
    if (const auto* booking = booking_in(event.fact); booking != nullptr && booking->sum_of_parts() != booking->total)
        fault("has a total that its charges do not add up to");
    for (const auto& found : desk_.take(event.fact)) fault(found);
    std::vector<std::tuple<Room, Date, Load>> before;
    try {
        for (const auto& [room, nights] : nights_at_stake(event)) {
            for (const auto night : nights) before.emplace_back(room, night, load(room, night));
        }
        commands::evolve(state_, event.fact, event.time);
    } catch (const std::out_of_range&) {
        fault("is about something that no earlier event made");
        return;
    }
    if (const auto version = state_.version_of(subject_of(event.fact)); version != event.version) {
        fault(fmt::format("has subjectversion {}, but the events up to it make {}", event.version, version));
    }
    if (const auto* removed = std::get_if<BlockRemoved>(&event.fact)) last_removed_ = removed->block.id;
    for (const auto& [room, night, was] : before) check_night(event, room, night, was);
}

void Audit::check_place(Position position, const Event& event) {
    const auto expected = position_ + 1;
    position_ = position;
    if (position != expected) fault(fmt::format("stands where event {} should", expected));
    if (const auto home = partition_of(subject_of(event.fact).shard(), partitions_); home != partition_) {
        fault(fmt::format("belongs in partition {}", home));
    }
    if (event.recorded < last_recorded_) fault("was recorded before the event ahead of it");
    last_recorded_ = event.recorded;
}

std::map<Audit::Room, std::vector<Date>> Audit::nights_at_stake(const Event& event) const {
    const auto id = lodging_of(event.fact).value_or(LodgingId{});
    std::map<Room, std::vector<Date>> nights;
    if (const auto* terms = booking_in(event.fact)) {
        for (const auto& span : terms->spans())
            std::ranges::copy(span.dates(), std::back_inserter(nights[{id, span.room_type}]));
    } else if (const auto* added = std::get_if<BlockAdded>(&event.fact)) {
        // A block that is cut short is removed, and its past nights are added again. That takes no more rooms.
        if (added->block.id != last_removed_) nights[{id, added->block.room_type}] = added->block.stay().dates();
    } else if (const auto* written = std::get_if<CalendarWritten>(&event.fact);
               written != nullptr && written->entry.units) {
        nights[{id, written->entry.room_type}] = written->entry.dates();
    } else if (std::holds_alternative<LodgingEdited>(event.fact)) {
        const auto& lodging = state_.lodgings.at(id);
        for (const auto& [code, calendar] : lodging.calendars) {
            nights[{id, code}] = calendar.sold.nonzero_from(lodging.today(event.recorded));
        }
    }
    return nights;
}

Audit::Load Audit::load(const Room& room, Date night) const {
    const auto& lodging = state_.lodgings.at(room.first);
    const auto* type = lodging.details->room_type(room.second);
    const auto state = lodging.calendar(room.second).night(night);
    return {.offered = type != nullptr,
            .units = type != nullptr ? state.units(*type) : std::nullopt,
            .sold = state.sold,
            .taken = state.sold + state.blocked};
}

void Audit::check_night(const Event& event, const Room& room, Date night, Load before) {
    const auto after = load(room, night);
    if (!after.excessive()) return;
    const auto& lodging = state_.lodgings.at(room.first);
    const bool took_more = after.taken > before.taken;
    // Lowering the units is allowed on past nights, and on nights that have only blocks.
    const bool lowered = !before.units || after.units < before.units;
    const bool stranded = lowered && after.sold > 0 && night >= lodging.today(event.recorded);
    if (comes_from_outside(event.fact) || !before.offered) {
        pushed_over_[room].insert(night);
    } else if (took_more || stranded) {
        fault(fmt::format("overbooks lodging {}: {} rooms of type {} are taken on {}, and it has {}", room.first.text(),
                          after.taken, room.second, to_text(night), after.units.value_or(0)));
    }
}

void Audit::fault(std::string_view what) {
    if (++fault_count_ <= max_faults_named)
        faults_.push_back(fmt::format("event {}:{} {}", partition_, position_, what));
}

std::vector<std::string> Audit::faults() const {
    auto all = faults_;
    if (fault_count_ > all.size()) {
        all.push_back(fmt::format("partition {} has {} more faults", partition_, fault_count_ - all.size()));
    }
    return all;
}

std::vector<std::string> Audit::oversold_from_outside() const {
    std::vector<std::string> notes;
    for (const auto& [room, pushed] : pushed_over_) {
        std::vector<Date> nights;
        for (const auto night : pushed) {
            if (load(room, night).excessive()) nights.push_back(night);
        }
        if (nights.empty()) continue;
        notes.push_back(fmt::format("imports or calendar feeds oversell room type {} of lodging {} on {}", room.second,
                                    room.first.text(), list_dates(nights)));
    }
    return notes;
}

}  // namespace posada::workflows
