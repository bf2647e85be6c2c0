#pragma once

#include "events/event.hpp"
#include "infra/vault/mail_log.hpp"

// Who hears of a fact.
namespace posada::workflows {

/// It happened in another system, so nobody is told.
bool is_imported_history(const Fact& fact);

/// What the guest is told, if anything.
std::optional<vault::MailKind> mail_for(const Fact& fact);

}  // namespace posada::workflows
