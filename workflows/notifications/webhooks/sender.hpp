#pragma once

#include "infra/outbound/web_client.hpp"
#include "infra/vault/webhooks.hpp"

namespace posada::workflows {

/// Sends webhook deliveries. A delivery is marked only after its response has arrived, so a crash may repeat it but
/// cannot lose it.
struct WebhookSender {
    /// Its search path is the read models' schema, which has the events. No connection is held during a request.
    pg::Pool& db;
    outbound::Policy policy;
    Clock clock;
    std::stop_token stop;

    /// Sends deliveries in turn until none is due or one fails, so a failing endpoint is not flooded with its backlog.
    void deliver_due(vault::WebhookId webhook) const;
};

}  // namespace posada::workflows
