#pragma once

namespace posada {

/// From now on the calling thread gets about a tenth of a request's share of a busy processor, and all of an idle one.
void yield_to_requests();

}  // namespace posada
