#pragma once

#include "events/event.hpp"

namespace posada {

/// An event's CloudEvents attributes: everything except `data`. The standard allows no separators in their names.
struct Envelope {
    std::string specversion = "1.0";
    Uuid id;
    std::string source = "/posada";
    std::string type;
    Uuid subject;
    Instant time;
    Instant recordedtime;
    Version subjectversion;
    std::string actor;
    std::optional<std::string> requestid;
    std::optional<Idempotency> idempotency;
};
BOOST_DESCRIBE_STRUCT(Envelope, (),
                      (specversion, id, source, type, subject, time, recordedtime, subjectversion, actor, requestid,
                       idempotency))

}  // namespace posada
