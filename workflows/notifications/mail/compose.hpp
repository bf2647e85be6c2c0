#pragma once

#include "workflows/context.hpp"
#include "workflows/notifications/mail/mail_sender.hpp"

namespace posada::workflows {

/// Reads the reservation as it was when the mail was queued, and writes the mail. This is a MailSender::Composer.
/// It never throws, since an exception would undo the record of the other mails that were sent in the same round.
Result<std::optional<mail::Message>> compose_mail(Context& context, const DueMail& due);

}  // namespace posada::workflows
