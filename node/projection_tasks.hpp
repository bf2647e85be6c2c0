#pragma once

#include "node/guest_indexing.hpp"
#include "node/outbound_tasks.hpp"
#include "projections/read_models.hpp"
#include "projections/runner/runner.hpp"
#include "workflows/erasure/erasure.hpp"

namespace posada::node {

/// The background tasks of the role `projections`: everything that is driven by the log or the clock.
class ProjectionTasks {
public:
    explicit ProjectionTasks(workflows::Context& context);

    [[nodiscard]] std::optional<std::string> read_models_failure() const { return runner_.failure(); }
    [[nodiscard]] std::optional<std::string> deliveries_failure() const { return outbound_.failure(); }

private:
    projections::ReadModels read_models_;
    projections::Runner runner_;
    workflows::Retention retention_;
    GuestIndexing guests_;
    OutboundTasks outbound_;
};

}  // namespace posada::node
