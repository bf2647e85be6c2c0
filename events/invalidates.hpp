#pragma once

#include "domain/ids.hpp"
#include "domain/stay.hpp"

namespace posada {

/// What an event makes stale, besides its own subject and that subject's lodging. Every event type declares this. It
/// decides which reads wait for the event, and what the spot cache drops.
struct Invalidates {
    /// Whether the event changes the lists of regions, categories, spots or lodgings.
    bool listings = false;
    /// The spot that the event puts its lodging in. The writer knows only the spot that the lodging was in before.
    std::optional<SpotId> spot;
    /// The range of the lodging's nights whose counts, prices or rules have changed.
    std::optional<Stay> nights;
};

}  // namespace posada
