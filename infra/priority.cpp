#include "infra/priority.hpp"

#include <unistd.h>

#include <tuple>
#include <utility>

namespace posada {

void yield_to_requests() {
    thread_local bool yielded = false;
    // On Linux each thread has a nice value of its own.
    if (!std::exchange(yielded, true)) std::ignore = ::nice(10);
}

}  // namespace posada
