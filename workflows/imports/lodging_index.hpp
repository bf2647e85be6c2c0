#pragma once

#include <set>

#include "infra/postgres/pool.hpp"
#include "queries/records.hpp"

namespace posada::workflows {

/// All lodgings as they were when an import began, indexed by the keys that rows are matched on.
class LodgingIndex {
public:
    using Matches = std::vector<LodgingId>;

    explicit LodgingIndex(pg::Pool& db);

    /// Returns null if the lodging does not exist or has been deleted.
    [[nodiscard]] const LodgingDetails* find(LodgingId id) const;
    [[nodiscard]] bool was_deleted(LodgingId id) const { return deleted_.contains(id); }

    [[nodiscard]] const Matches& with_reference(const std::string& reference) const;
    [[nodiscard]] const Matches& with_name(std::string_view name) const;
    [[nodiscard]] const Matches& at_place(const std::string& place) const;

    /// The lodgings that have several room types, one of which has that code or name.
    [[nodiscard]] const Matches& with_room_type(std::string_view name) const;

    /// Where most of the spot's lodgings are, if any has coordinates.
    [[nodiscard]] std::optional<Coordinates> middle_of(SpotId spot) const;

    /// The key that identifies a lodging that has no reference.
    static std::string place_of(SpotId spot, std::string_view name, std::string_view address);

private:
    using Lookup = std::map<std::string, Matches>;
    static const Matches& matches_in(const Lookup& lookup, const std::string& key);

    std::map<LodgingId, LodgingDetails> lodgings_;
    std::set<LodgingId> deleted_;
    Lookup by_reference_;
    Lookup by_name_;
    Lookup by_place_;
    Lookup by_room_type_;
    std::map<SpotId, std::optional<Coordinates>> middles_;
};

}  // namespace posada::workflows
