#pragma once

#include "workflows/context.hpp"

namespace posada::node {

/// A demo stay that takes a room.
struct DemoStay {
    ReservationId id;
    Stay stay;
    /// It is empty for a stay that was booked rather than imported, and priced by the writer.
    std::optional<Money> total;
};

/// Does the front desk's work on the stays around today. They are those of one room type, in order of arrival.
Result<> add_demo_desk(workflows::Context& context, LodgingId lodging, const RoomType& room, Date today,
                       std::span<const DemoStay> stays);

}  // namespace posada::node
