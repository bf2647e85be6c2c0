#include "http/guest_search.hpp"

#include <thread>

#include "infra/vault/guest_index.hpp"

namespace posada::http {

Result<pg::Pool::Lease> read_with_guest_index(Call& call, std::optional<Uuid> topic) {
    using namespace std::chrono_literals;
    TRY(call.read(topic));
    const auto needed = call.services.freshness.readable();
    // The public's workers are few, and anyone can keep one waiting.
    const auto deadline = std::chrono::steady_clock::now() + (call.caller.staff ? 20s : 4s);
    for (auto pause = 2ms; std::chrono::steady_clock::now() < deadline; pause = std::min(2 * pause, 100ms)) {
        if (auto db = call.services.reads.lease(call.priority()); vault::guest_index_point(*db).covers(needed))
            return db;
        if (pause == 2ms) vault::want_guest_index(call.services.db);
        std::this_thread::sleep_for(pause);
    }
    return refuse(Code::unavailable, "The index of guests is still being made. Try again in a moment.");
}

}  // namespace posada::http
