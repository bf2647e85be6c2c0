#pragma once

#include <map>

#include "domain/pricing/promo.hpp"
#include "queries/filters.hpp"

namespace posada::queries {

struct PromoCode : CountedPromo {
    /// What a traveller types. It is empty if the vault has lost its key, and the code then still works.
    std::string code;
};
BOOST_DESCRIBE_STRUCT(PromoCode, (CountedPromo), (code))

/// The oldest comes first.
Page<PromoCode> list_promo_codes(pg::Connection& db, LodgingId lodging, const Paging& paging);
/// The code as it was added. It must exist, and may have been removed since.
Promo promo_as_added(pg::Connection& db, PromoId id);

using PromosByLodging = std::map<LodgingId, CountedPromo>;

/// The promo codes with that text, of one lodging or of all. The uses are counted only where they are limited.
PromosByLodging promos_with(pg::Connection& db, PromoKey key, std::optional<LodgingId> lodging);

}  // namespace posada::queries
