#pragma once

#include "domain/ids.hpp"
#include "domain/reservation_code.hpp"
#include "infra/postgres/pool.hpp"

namespace posada::vault {

/// Values derived from the installation's root secret. They are the same on every node and after every restart.
class Secrets {
public:
    explicit Secrets(std::string root);
    /// Loads the root secret from the vault, generating it the first time.
    static Secrets load(pg::Pool& db);

    /// A reservation's code is its id, encrypted. Codes are therefore not stored, and looking one up needs no index.
    [[nodiscard]] ReservationCode code_of(ReservationId id) const;
    /// Decrypts a code. Most wrong codes return empty, and the rest return an id that no reservation has.
    [[nodiscard]] std::optional<ReservationId> reservation_of(const ReservationCode& code) const;

    /// It is the same for texts that differ only in case, and at every lodging.
    [[nodiscard]] PromoKey promo_key(std::string_view text) const;

    /// A digest keyed with the root secret. By convention, the first part names its purpose.
    [[nodiscard]] Uuid::Bytes digest(std::initializer_list<std::string_view> parts) const;

private:
    std::string root_;
    Uuid::Bytes code_key_;
};

}  // namespace posada::vault
