#pragma once

#include "domain/bounded.hpp"
#include "domain/time.hpp"

namespace posada::mail {

struct Mailbox {
    /// The display name, which may be any text.
    std::string name;
    Email address;
};

struct Attachment {
    std::string file_name;
    std::string content_type;
    std::string content;
};

struct Message {
    /// The id has only letters, digits and hyphens. It names the message's file, and is the start of its Message-ID.
    std::string id;
    Instant date;
    Mailbox from;
    Mailbox to;
    std::string subject;
    std::string language;
    std::string text;
    Attachment attachment;
};

/// The address with its domain in ASCII. A part before the @ that is not ASCII has no such form (RFC 6531).
std::string wire_address(const Email& address);

/// Formats the message as MIME. Names, subject and text are encoded, so they cannot inject a header or a part.
std::string to_mime(const Message& message);

}  // namespace posada::mail
