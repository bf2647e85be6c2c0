#pragma once

#include "domain/ordinal.hpp"
#include "domain/uuid.hpp"

namespace posada {

/// A typed id. Ids of different kinds do not convert to each other.
template <class Kind>
struct Id {
    Uuid uuid;

    static Parsed<Id> parse(std::string_view text) {
        const auto parsed = Uuid::parse(text);
        if (!parsed) return std::unexpected(parsed.error());
        return Id{*parsed};
    }
    static TextShape shape() { return Uuid::shape(); }
    [[nodiscard]] std::string text() const { return uuid.text(); }

    auto operator<=>(const Id&) const = default;
    friend std::size_t hash_value(const Id& id) { return hash_value(id.uuid); }
};

using RegionId = Id<struct RegionKind>;
using CategoryId = Id<struct CategoryKind>;
using SpotId = Id<struct SpotKind>;
using LodgingId = Id<struct LodgingKind>;
using ReservationId = Id<struct ReservationKind>;
using GroupId = Id<struct GroupKind>;
using PromoId = Id<struct PromoKind>;
/// A keyed digest of a promo code's text. The log has the text only sealed, since analysts read it.
using PromoKey = Id<struct PromoKeyKind>;
using ReviewId = Id<struct ReviewKind>;
using NoteId = Id<struct NoteKind>;
using BlockId = Id<struct BlockKind>;
using FeedId = Id<struct FeedKind>;
using AccountId = Id<struct AccountKind>;
using ApiKeyId = Id<struct ApiKeyKind>;

/// Counts the changes to a spot, lodging or reservation, from 1. It is the resource's ETag.
using Version = Ordinal<struct VersionKind, int>;

}  // namespace posada
