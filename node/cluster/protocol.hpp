#pragma once

#include "domain/json/read.hpp"
#include "domain/json/write.hpp"
#include "domain/position.hpp"
#include "infra/vault/nodes.hpp"
#include "infra/vault/secrets.hpp"

// The messages between nodes. A peer request carries commands to run, or none if it only asks for the status.
namespace posada::cluster {

using vault::NodeId;

struct NodeStatus {
    NodeId id;
    /// Whether the node's partitions were assigned by the consumer group.
    bool assigned = false;
    bool leaving = false;
    /// The group's latest assignment. The node may still be waiting for a leaving node to release some of these.
    std::vector<Partition> granted;
    std::vector<Partition> holds;
    /// The held partitions that the node has taken over and can write to.
    std::vector<Partition> writes;
    LogPoint log_end;
    /// The node's own clock. Forwarded commands must quote a recent value, so that none runs long after it was sent.
    std::int64_t milliseconds = 0;
};
BOOST_DESCRIBE_STRUCT(NodeStatus, (), (id, assigned, leaving, granted, holds, writes, log_end, milliseconds))

struct PeerRequest {
    /// A unique id, which the reply repeats.
    Uuid id;
    /// `to` and `milliseconds` are copied from the receiver's latest status.
    NodeId to;
    std::int64_t milliseconds = 0;
    Partition partition = 0;
    std::vector<std::string> orders;
};
BOOST_DESCRIBE_STRUCT(PeerRequest, (), (id, to, milliseconds, partition, orders))

struct PeerReply {
    Uuid id;
    NodeStatus status;
    /// An outcome for each command, or an empty list if the node did not accept them.
    std::vector<std::string> outcomes;
};
BOOST_DESCRIBE_STRUCT(PeerReply, (), (id, status, outcomes))

/// The timeout for forwarded commands. It allows for them to be queued, and then to wait for the log.
constexpr std::chrono::seconds max_forward_time{12};

/// Encrypts and authenticates messages with a key from the vault's secret, which only this installation's nodes have.
class PeerCipher {
public:
    explicit PeerCipher(const vault::Secrets& secrets);

    /// The value of the Authorization header. Its only purpose is to reject outsiders before their body is read.
    [[nodiscard]] const std::string& authorization() const { return authorization_; }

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
    std::string authorization_;
};

}  // namespace posada::cluster
