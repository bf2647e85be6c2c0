#pragma once

#include "http/call.hpp"

namespace posada::http {

/// Like `Call::read`, but it also waits until the index of guests has got as far as the read models, and has that index
/// made if this is the first search.
Result<pg::Pool::Lease> read_with_guest_index(Call& call, std::optional<Uuid> topic);

}  // namespace posada::http
