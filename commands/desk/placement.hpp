#pragma once

#include "commands/state.hpp"

// How a stay is put in named rooms.
namespace posada::commands {

/// The names of a stay's rooms, night by night, while they are being chosen.
class Placement {
public:
    /// `before` is the reservation as the lodging has it, and `after` what it is to become. It starts with those of
    /// `after`'s rooms that still fit its nights and are free.
    Placement(const LodgingState& lodging, const Booking& before, Booking after);

    /// Whether no other stay has that room on that night.
    [[nodiscard]] bool is_free(std::string_view name, Date night) const;
    void set(Stay nights, const Codes& names);
    /// Gives nights that the stay has gained the rooms of its nearest old night, if they are free on all of them.
    void extend_to_new_nights();
    /// Picks free rooms for the nights from `first` on that lack some, as far as there are any.
    void fill_from(Date first);
    /// Gives the nights just before `night` that have no room the rooms of that night, where those were free.
    void extend_back_from(Date night);

    [[nodiscard]] Booking booking() &&;

private:
    [[nodiscard]] Codes& names_on(Date night) { return names_.at((night - after_.check_in).count()); }
    [[nodiscard]] const Codes& names_on(Date night) const { return names_.at((night - after_.check_in).count()); }
    [[nodiscard]] const RoomSpan& span_on(Date night) const;
    /// Whether that night lacks a room, and that room is free for it. The room's type is not checked.
    [[nodiscard]] bool can_add(const std::string& name, Date night) const;
    [[nodiscard]] bool has_type_of(const std::string& name, Date night) const;
    /// Returns false if no room is free on that night.
    bool add_best_room(Date night);

    const LodgingState& lodging_;
    const Booking& before_;
    Booking after_;
    std::vector<RoomSpan> spans_;
    std::vector<Codes> names_;
};

/// Whether a guest can have arrived or left by today, as the booking says.
bool presence_fits(const Booking& booking, Date today);

/// The changed booking with the rooms that it can keep. A guest who is in house gets free rooms for
/// nights that lack one.
Booking with_rooms_settled(const LodgingState& lodging, const Booking& before, Booking after, Date today);

/// The facts that mark as dirty the rooms that a guest leaves, by moving or by checking out.
std::vector<Fact> rooms_left_dirty(const State& state, const ReservationState& reservation, const Booking& after,
                                   Date today);

}  // namespace posada::commands
