#pragma once

#include "projections/runner/runner.hpp"
#include "workflows/context.hpp"
#include "workflows/guests/indexer.hpp"

namespace posada::node {

/// Starts to keep the index of guests once somebody has searched, on this node or another.
class GuestIndexing {
public:
    explicit GuestIndexing(workflows::Context& context);

private:
    BackgroundTask::Pause start_if_wanted();

    workflows::Context& context_;
    workflows::GuestIndexer indexer_;
    std::optional<projections::Runner> runner_;
    BackgroundTask starter_;
};

}  // namespace posada::node
