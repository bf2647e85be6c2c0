#pragma once

#include "workflows/context.hpp"

namespace posada::node {

/// Runs everything that Posada sends or fetches by itself (mail, webhooks, calendar feeds and payments) until it
/// is destroyed.
class OutboundTasks {
public:
    explicit OutboundTasks(workflows::Context& context);
    ~OutboundTasks();

    /// Why mail and webhooks cannot be queued, if they cannot.
    [[nodiscard]] std::optional<std::string> failure() const;

private:
    class Running;
    std::unique_ptr<Running> running_;
};

}  // namespace posada::node
