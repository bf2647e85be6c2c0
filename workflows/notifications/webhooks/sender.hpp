#pragma once

#include "infra/outbound/web_client.hpp"
#include "infra/vault/webhooks.hpp"

namespace posada::workflows {

/// Sends webhooks' deliveries. One is marked only after its answer has come, so a crash may repeat it but not lose it.
struct WebhookSender {
    /// Its search path is the read models' schema, which has the events. No connection is held during a request.
    pg::Pool& db;
    outbound::Policy policy;
    Clock clock;
    std::stop_token stop;

    /// One after another, until none is due or one fails: an endpoint in trouble is not flooded with its backlog.
    void deliver_due(vault::WebhookId webhook) const;
};

}  // namespace posada::workflows
