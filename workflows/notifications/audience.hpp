#pragma once

#include "events/event.hpp"
#include "infra/vault/mail_log.hpp"

// Who hears of a fact.
namespace posada::workflows {

/// What the guest is told, if anything.
std::optional<vault::MailKind> mail_for(const Fact& fact);

}  // namespace posada::workflows
