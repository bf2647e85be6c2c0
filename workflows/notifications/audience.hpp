#pragma once

#include "events/event.hpp"
#include "infra/vault/mail_log.hpp"

// Decides who is notified of a fact.
namespace posada::workflows {

/// The kind of mail that the guest gets for the fact, if any.
std::optional<vault::MailKind> mail_for(const Fact& fact, Instant at = {});

}  // namespace posada::workflows
