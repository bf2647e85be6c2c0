#pragma once

#include "workflows/context.hpp"
#include "workflows/notifications/mail/mail_sender.hpp"

namespace posada::workflows {

/// The MailSender::Composer. It reads the reservation as it was when the mail was queued, and composes the mail. It
/// never throws, because an exception would roll back the record of the other mails sent in the same round.
Result<std::optional<mail::Message>> compose_mail(Context& context, const DueMail& due);

}  // namespace posada::workflows
