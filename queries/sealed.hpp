#pragma once

#include "domain/reservation.hpp"
#include "infra/postgres/values.hpp"

// Read models hold personal data sealed. A query selects the box beside its key from `vault.keys`; a NULL in either
// means that the data was erased.
namespace posada::queries {

std::optional<std::string> open_text(const std::optional<std::string>& box, const std::optional<pg::Bytes>& key);
std::optional<Contact> open_contact(const std::optional<std::string>& box, const std::optional<pg::Bytes>& key);

}  // namespace posada::queries
