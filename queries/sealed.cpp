#include "queries/sealed.hpp"

#include "infra/crypto.hpp"

namespace posada::queries {

std::optional<std::string> open_text(const std::optional<std::string>& box, const std::optional<pg::Bytes>& key) {
    return box && key ? crypto::unseal(key->bytes, *box) : std::nullopt;
}

std::optional<Contact> open_contact(const std::optional<std::string>& box, const std::optional<pg::Bytes>& key) {
    return pg::from_sql<std::optional<Contact>>(open_text(box, key));
}

}  // namespace posada::queries
