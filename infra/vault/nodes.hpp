#pragma once

#include "domain/ids.hpp"
#include "infra/postgres/pool.hpp"

namespace posada::vault {

/// A node's id is generated when its process starts, so the node with the lowest id has run longest.
using NodeId = Id<struct NodeKind>;

struct NodeAddress {
    NodeId id;
    std::string url;
};
BOOST_DESCRIBE_STRUCT(NodeAddress, (), (id, url))

/// A node must announce itself again within this time to stay listed.
constexpr std::chrono::seconds node_listing_time{30};

void announce_node(pg::Pool& db, const NodeAddress& node);
void withdraw_node(pg::Pool& db, NodeId id);
std::vector<NodeAddress> list_nodes(pg::Pool& db);

}  // namespace posada::vault
