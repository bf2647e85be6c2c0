#include "infra/mail/smtp_replies.hpp"

#include <algorithm>
#include <array>

#include "domain/text_form.hpp"
#include "domain/unicode.hpp"

namespace posada::mail {

void SmtpReplies::note(std::string_view line) {
    if (line.size() <= 3) return;
    const int code = parse_integer<int>(line.substr(0, 3)).value_or(0);
    const auto first_word = split(trim(line.substr(4)), ' ').front();
    // 220 starts a connection, and starts it anew after STARTTLS.
    if (code == 220) offers_utf8 = false;
    if (code == 250 && ascii_lower(first_word) == "smtputf8") offers_utf8 = true;
    if (code < 400) return;

    refusal = line.substr(0, 3);
    const bool is_status_code = first_word.contains('.') && first_word.size() < 10 &&
                                first_word.find_first_not_of("0123456789.") == std::string::npos;
    if (is_status_code) refusal.append(" ").append(first_word);
}

bool SmtpReplies::blames_recipient() const {
    // From RFC 3463, 6531 and 7505: no such mailbox, no such domain, a malformed address, moved away, a domain that
    // takes no mail, a disabled mailbox, and an address that is not ASCII.
    constexpr std::array<std::string_view, 7> codes{" 5.1.1",  " 5.1.2", " 5.1.3", " 5.1.6",
                                                    " 5.1.10", " 5.2.1", " 5.6.7"};
    return refusal.starts_with('5') &&
           std::ranges::any_of(codes, [&](std::string_view code) { return refusal.ends_with(code); });
}

}  // namespace posada::mail
