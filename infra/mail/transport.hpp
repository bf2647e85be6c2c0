#pragma once

#include "infra/mail/message.hpp"

namespace posada::mail {

struct Failure {
    /// It is stored and logged, so it never holds the recipient's address.
    std::string reason;
    /// Trying again cannot help.
    bool permanent = false;
};

using Sent = std::expected<void, Failure>;

/// Takes messages away, a few at a time. For one thread.
class Transport {
public:
    virtual ~Transport() = default;

    virtual Sent send(const Message& message) = 0;
    /// Ends a round of messages. Once it returns, those that were sent survive a power cut.
    virtual void finish_round() = 0;
};

}  // namespace posada::mail
