#include "infra/vault/nodes.hpp"

namespace posada::vault {

void announce_node(pg::Pool& db, const NodeAddress& node) {
    db.run(R"(WITH long_gone AS (DELETE FROM vault.nodes WHERE id <> $1 AND seen_at < now() - interval '1 hour')
              INSERT INTO vault.nodes VALUES ($1, $2, now()) ON CONFLICT (id) DO UPDATE SET seen_at = now())",
           node.id, node.url);
}

void withdraw_node(pg::Pool& db, NodeId id) {
    db.run("DELETE FROM vault.nodes WHERE id = $1", id);
}

std::vector<NodeAddress> list_nodes(pg::Pool& db) {
    return db
        .run("SELECT id, url FROM vault.nodes WHERE seen_at > now() - $1 * interval '1 second' LIMIT 256",
             node_listing_time.count())
        .all<NodeAddress>();
}

}  // namespace posada::vault
