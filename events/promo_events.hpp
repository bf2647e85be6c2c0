#pragma once

#include "domain/reservation.hpp"
#include "events/invalidates.hpp"

// Analysts read the log, so these events have a promo code's text only sealed, and their summaries leave it out.
namespace posada {

struct PromoCodeAdded {
    static constexpr std::string_view type = "posada.promo_code.added.v1";
    LodgingId lodging_id;
    Promo promo;
    /// A keyed digest of its text, by which bookings find it.
    PromoKey key;
    /// Its text.
    Sealed code;

    [[nodiscard]] Invalidates invalidates() const { return {}; }
    [[nodiscard]] std::string summary() const { return "Added a promo code"; }
};
BOOST_DESCRIBE_STRUCT(PromoCodeAdded, (), (lodging_id, promo, key, code))

struct PromoCodeRemoved {
    static constexpr std::string_view type = "posada.promo_code.removed.v1";
    LodgingId lodging_id;
    PromoId promo_id;

    [[nodiscard]] Invalidates invalidates() const { return {}; }
    [[nodiscard]] std::string summary() const { return "Removed a promo code"; }
};
BOOST_DESCRIBE_STRUCT(PromoCodeRemoved, (), (lodging_id, promo_id))

}  // namespace posada
