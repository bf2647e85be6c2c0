#pragma once

#include "commands/decision.hpp"

namespace posada::commands {

/// The most promo codes that a lodging has at one time.
constexpr std::size_t max_promo_codes = 500;

struct AddPromoCode {
    LodgingId id;
    PromoId promo_id;
    PromoFields fields;
    PromoKey key;
    Sealed code;
};
BOOST_DESCRIBE_STRUCT(AddPromoCode, (), (id, promo_id, fields, key, code))

/// The reservations that have used the code keep their prices.
struct RemovePromoCode {
    LodgingId id;
    PromoKey key;
};
BOOST_DESCRIBE_STRUCT(RemovePromoCode, (), (id, key))

Decision decide(const State& state, const AddPromoCode& command, Instant now);
Decision decide(const State& state, const RemovePromoCode& command, Instant now);

}  // namespace posada::commands
