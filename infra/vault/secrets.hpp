#pragma once

#include "domain/ids.hpp"
#include "domain/reservation_code.hpp"
#include "infra/postgres/pool.hpp"

namespace posada::vault {

/// What follows from the installation's one secret, and so is the same on every node and after every restart.
class Secrets {
public:
    explicit Secrets(std::string root);
    /// The secret is made the first time.
    static Secrets load(pg::Pool& db);

    /// A code is its reservation's id, encrypted. So codes are stored nowhere, and looking one up needs no index.
    [[nodiscard]] ReservationCode code_of(ReservationId id) const;
    /// Most wrong codes give nothing, and the rest an id that no reservation has.
    [[nodiscard]] std::optional<ReservationId> reservation_of(const ReservationCode& code) const;

    /// A keyed digest. By custom the first part says what it is for.
    [[nodiscard]] Uuid::Bytes digest(std::initializer_list<std::string_view> parts) const;

private:
    std::string root_;
    Uuid::Bytes code_key_;
};

}  // namespace posada::vault
