#include "queries/desk/notes.hpp"

#include "queries/sealed.hpp"

namespace posada::queries {

std::vector<Note> notes_of(pg::Connection& db, ReservationId id) {
    const auto rows =
        db.run(fmt::format(R"(SELECT id, text_box, at, {}, (SELECT key FROM vault.keys k WHERE k.id = text_key)
                                            FROM notes WHERE reservation_id = $1 ORDER BY position)",
                           actor_name("actor")),
               id);
    auto notes = rows.all<Note>();
    for (std::size_t row = 0; auto& note : notes)
        note.text = open_text(note.text, rows.get<std::optional<pg::Bytes>>(row++, 4));
    return notes;
}

}  // namespace posada::queries
