#pragma once

#include "domain/bounded.hpp"
#include "domain/time.hpp"

namespace posada::mail {

struct Mailbox {
    /// Any text.
    std::string name;
    Email address;
};

struct Attachment {
    std::string file_name;
    std::string content_type;
    std::string content;
};

struct Message {
    /// Letters, digits and hyphens. It names the message's file, and starts its Message-ID.
    std::string id;
    Instant date;
    Mailbox from;
    Mailbox to;
    std::string subject;
    std::string language;
    std::string text;
    Attachment attachment;
};

/// The message in MIME. Names, subject and text are encoded, so nothing in them can become a header or a part.
std::string to_mime(const Message& message);

}  // namespace posada::mail
