#pragma once

#include "events/event.hpp"

namespace posada {

/// One sentence for people, without personal data. Given a lodging's details before an edit, it names what changed.
std::string summary_of(const Fact& fact, const std::optional<LodgingDetails>& before);

}  // namespace posada
