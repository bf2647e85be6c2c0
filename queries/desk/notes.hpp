#pragma once

#include "queries/filters.hpp"

namespace posada::queries {

struct Note {
    /// The note's id.
    NoteId id;
    /// What staff wrote. It is null once the guest has been erased.
    std::optional<std::string> text;
    /// When it was written.
    Instant at;
    /// The writer's e-mail address or the API key's name. It is null if that has been deleted.
    std::optional<std::string> author;
};
BOOST_DESCRIBE_STRUCT(Note, (), (id, text, at, author))

/// Oldest first.
std::vector<Note> notes_of(pg::Connection& db, ReservationId id);

}  // namespace posada::queries
