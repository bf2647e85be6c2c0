#pragma once

namespace posada {

/// Permanently lowers the calling thread's priority. On a busy processor it gets about a tenth of the time that a
/// request thread gets. It can still use all of an idle processor.
void yield_to_requests();

}  // namespace posada
