#pragma once

#include "domain/json/read.hpp"
#include "domain/json/write.hpp"
#include "domain/position.hpp"
#include "infra/vault/nodes.hpp"
#include "infra/vault/secrets.hpp"

// What nodes say to each other. A request carries orders, or none to ask only for the status.
namespace posada::cluster {

using vault::NodeId;

struct NodeStatus {
    NodeId id;
    /// Whether the consumer group gave it the partitions that it holds.
    bool assigned = false;
    bool leaving = false;
    /// What the group gave it last. It may be waiting for a leaving node to let go of some.
    std::vector<Partition> granted;
    std::vector<Partition> holds;
    /// Those of them that it has taken, and can write to.
    std::vector<Partition> writes;
    LogPoint log_end;
    /// Its own clock. Orders must quote a recent reading, so none is run long after it was sent.
    std::int64_t milliseconds = 0;
};
BOOST_DESCRIBE_STRUCT(NodeStatus, (), (id, assigned, leaving, granted, holds, writes, log_end, milliseconds))

struct PeerRequest {
    /// Never the same twice. The reply repeats it.
    Uuid id;
    /// From the receiver's last status.
    NodeId to;
    std::int64_t milliseconds = 0;
    Partition partition = 0;
    std::vector<std::string> orders;
};
BOOST_DESCRIBE_STRUCT(PeerRequest, (), (id, to, milliseconds, partition, orders))

struct PeerReply {
    Uuid id;
    NodeStatus status;
    /// One for each order; or none, if the node did not take them.
    std::vector<std::string> outcomes;
};
BOOST_DESCRIBE_STRUCT(PeerReply, (), (id, status, outcomes))

/// How long a node waits for the reply to orders: they may queue, and then wait for the log.
constexpr std::chrono::seconds max_forward_time{12};

/// Encrypts and authenticates messages with a key from the vault's secret, which only this installation's nodes have.
class PeerCipher {
public:
    explicit PeerCipher(const vault::Secrets& secrets);

    /// For the Authorization header. It only spares a node from reading strangers' bodies.
    [[nodiscard]] const std::string& admission() const { return admission_; }

    template <class Message>
    [[nodiscard]] std::string close(const Message& message) const {
        return seal(json::write(message));
    }
    template <class Message>
    [[nodiscard]] Result<Message> open(std::string_view box) const {
        return json::read<Message>(TRY(unseal(box)), {.ignore_unknown = true});
    }

private:
    [[nodiscard]] std::string seal(std::string_view plain) const;
    [[nodiscard]] Result<std::string> unseal(std::string_view box) const;

    std::string key_;
    std::string admission_;
};

}  // namespace posada::cluster
