#include "node/guest_indexing.hpp"

#include <thread>

namespace posada::node {

GuestIndexing::GuestIndexing(workflows::Context& context)
    : context_(context),
      indexer_(context.secrets),
      starter_("starting the index of guests", [this] { return start_if_wanted(); }) {}

BackgroundTask::Pause GuestIndexing::start_if_wanted() {
    if (runner_) return std::chrono::hours(24);
    if (!vault::is_guest_index_wanted(context_.db)) return std::chrono::milliseconds(500);
    // The rest lets one statement cover many bookings.
    runner_.emplace(indexer_, context_.log, context_.settings.database_url,
                    [] { std::this_thread::sleep_for(std::chrono::milliseconds(20)); });
    return {};
}

}  // namespace posada::node
