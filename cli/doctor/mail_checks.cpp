#include "cli/doctor/checks.hpp"
#include "domain/unicode.hpp"
#include "infra/mail/smtp.hpp"

namespace posada::cli {

void check_mail(const Settings& settings, const std::optional<Email>& recipient, Findings& found) {
    if (settings.smtp_url.empty()) {
        found.add("mail", !recipient, "there is no mail server, so mail is written into the data folder", Health::fault,
                  "Set --smtp-url.");
        return;
    }
    const auto& from = settings.mail_from;
    found.add("mail_sender", split(from, '@').back().contains('.'), "mail is from " + from.text(), Health::warning,
              "Set --mail-from to an address in your own domain; most servers refuse any other.");

    const auto to = recipient.value_or(from);
    const auto tried = mail::try_smtp(mail::SmtpServer::of(settings), from, to);
    if (tried) {
        const auto* untried = recipient ? "" : "; --mail-to with an outside address tries relaying too";
        found.add("mail", true, fmt::format("the server would take a mail to {}{}", to.text(), untried));
    } else if (tried.error().unreachable) {
        found.add("mail", false, tried.error().reason, Health::unreachable,
                  "Start the mail server, or correct --smtp-url.");
    } else if (tried.error().permanent) {
        // A sender's address need not have a mailbox.
        found.add("mail", false, fmt::format("for {}, {}", to.text(), tried.error().reason),
                  recipient ? Health::fault : Health::warning, "Give --mail-to an address that exists.");
    } else {
        found.add("mail", false, tried.error().reason, Health::fault,
                  "Correct --smtp-url, --smtp-user, --smtp-password or --mail-from; the server's log has its reason.");
    }
}

}  // namespace posada::cli
