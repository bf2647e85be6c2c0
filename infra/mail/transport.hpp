#pragma once

#include "infra/mail/message.hpp"

namespace posada::mail {

struct Failure {
    /// The reason is stored and logged, so it never contains the recipient's address.
    std::string reason;
    /// True if a retry cannot succeed.
    bool permanent = false;
    bool unreachable = false;
};

using Sent = std::expected<void, Failure>;

/// Sends mail in rounds of a few messages. It is not thread-safe.
class Transport {
public:
    virtual ~Transport() = default;

    virtual Sent send(const Message& message) = 0;
    /// Ends a round of messages. Once it returns, the messages that were sent survive a power cut.
    virtual void finish_round() = 0;
};

}  // namespace posada::mail
