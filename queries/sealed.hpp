#pragma once

#include "domain/reservation.hpp"
#include "infra/postgres/values.hpp"

// Read models hold personal data sealed (encrypted). A query selects the ciphertext, `box`, together with its key from
// `vault.keys`. If either is NULL, the data has been erased and these return nothing.
namespace posada::queries {

std::optional<std::string> open_text(const std::optional<std::string>& box, const std::optional<pg::Bytes>& key);
std::optional<Contact> open_contact(const std::optional<std::string>& box, const std::optional<pg::Bytes>& key);

}  // namespace posada::queries
