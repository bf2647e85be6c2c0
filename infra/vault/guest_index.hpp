#pragma once

#include "domain/position.hpp"
#include "domain/reservation.hpp"
#include "infra/vault/secrets.hpp"

// The index by which staff find a guest, whose details are sealed. It is kept from the first search on, so that an
// installation that never searches neither pays for it nor has it.
namespace posada::vault {

/// The name of the projection that keeps it.
constexpr std::string_view guest_projection = "guests";

/// Turns what a reservation is found by into keyed digests, as the text of a tsvector, and a search into a tsquery.
class GuestWords {
public:
    explicit GuestWords(const Secrets& secrets) : secrets_(secrets) {}

    [[nodiscard]] std::string of_contact(const Contact& contact) const;
    [[nodiscard]] std::string of_reference(std::string_view reference) const;
    /// It is both a tsvector and a tsquery.
    [[nodiscard]] std::string of_email(std::string_view email) const;
    /// Matches if the text is the starts of words of the name, the end of the phone number, the e-mail address or the
    /// reference.
    [[nodiscard]] std::string query(std::string_view text) const;

private:
    [[nodiscard]] std::string whole(std::string_view kind, std::string_view text) const;
    /// Has a digest for each start of the text, one after the other. So a start's result is the start of the text's.
    [[nodiscard]] std::string by_starts(std::string_view kind, std::string_view text) const;

    const Secrets& secrets_;
};

void want_guest_index(pg::Pool& db);
bool is_guest_index_wanted(pg::Pool& db);
/// How far it has got in the log.
LogPoint guest_index_point(pg::Connection& db);

}  // namespace posada::vault
