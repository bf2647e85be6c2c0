#pragma once

#include "node/outreach.hpp"
#include "projections/read_models.hpp"
#include "projections/runner/runner.hpp"
#include "workflows/erasure/erasure.hpp"

namespace posada::node {

/// What the role `projections` runs: all that follows the log, or the clock, without being asked.
class Projecting {
public:
    explicit Projecting(workflows::Context& context);

private:
    projections::ReadModels read_models_;
    projections::Runner runner_;
    workflows::Retention retention_;
    Outreach outreach_;
};

}  // namespace posada::node
