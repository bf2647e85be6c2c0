#pragma once

#include <string>
#include <string_view>

namespace posada::mail {

/// What Posada keeps of a mail server's replies. It drops their texts, because those quote the recipient's address.
struct SmtpReplies {
    /// The codes of the last error reply, such as "550 5.1.1".
    std::string refusal;
    /// Whether the server has offered SMTPUTF8 on this connection.
    bool offers_utf8 = false;

    void note(std::string_view line);

    /// Whether `refusal`, as a reply to RCPT, says that the recipient can never be reached. Postfix and Exim also
    /// reply to RCPT with what they dislike about the greeting, the sender or the relaying, which an operator can mend.
    [[nodiscard]] bool blames_recipient() const;
};

}  // namespace posada::mail
