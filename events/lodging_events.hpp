#pragma once

#include "domain/calendar.hpp"
#include "events/invalidates.hpp"

namespace posada {

struct LodgingRegistered {
    static constexpr std::string_view type = "posada.lodging.registered.v1";
    LodgingId lodging_id;
    LodgingDetails details;

    [[nodiscard]] Invalidates invalidates() const { return {.listings = true, .spot = details.spot_id}; }
    [[nodiscard]] std::string summary() const;
};
BOOST_DESCRIBE_STRUCT(LodgingRegistered, (), (lodging_id, details))

/// Carries all the details, including those that did not change. Opening and closing a lodging are edits too.
struct LodgingEdited {
    static constexpr std::string_view type = "posada.lodging.edited.v1";
    LodgingId lodging_id;
    LodgingDetails details;
    /// True if the import of a file other than Posada's own export made the edit. Events of format 1 never say so.
    std::optional<bool> imported;

    [[nodiscard]] Invalidates invalidates() const { return {.listings = true, .spot = details.spot_id}; }
    /// The summary names the fields that differ from `before`, if `before` is known.
    [[nodiscard]] std::string summary(const std::optional<LodgingDetails>& before) const;
    /// The API's names of the fields that differ.
    [[nodiscard]] std::vector<std::string> changed_since(const std::optional<LodgingDetails>& before) const;
};
BOOST_DESCRIBE_STRUCT(LodgingEdited, (), (lodging_id, details, imported))

struct LodgingDeleted {
    static constexpr std::string_view type = "posada.lodging.deleted.v1";
    LodgingId lodging_id;

    [[nodiscard]] Invalidates invalidates() const { return {.listings = true}; }
    [[nodiscard]] std::string summary() const;
};
BOOST_DESCRIBE_STRUCT(LodgingDeleted, (), (lodging_id))

struct CalendarWritten {
    static constexpr std::string_view type = "posada.calendar.written.v1";
    LodgingId lodging_id;
    CalendarEntry entry;

    [[nodiscard]] Invalidates invalidates() const { return {.nights = entry.stay()}; }
    [[nodiscard]] std::string summary() const;
};
BOOST_DESCRIBE_STRUCT(CalendarWritten, (), (lodging_id, entry))

struct BlockAdded {
    static constexpr std::string_view type = "posada.block.added.v1";
    LodgingId lodging_id;
    Block block;

    [[nodiscard]] Invalidates invalidates() const { return {.nights = block.stay()}; }
    [[nodiscard]] std::string summary() const;
};
BOOST_DESCRIBE_STRUCT(BlockAdded, (), (lodging_id, block))

struct BlockRemoved {
    static constexpr std::string_view type = "posada.block.removed.v1";
    LodgingId lodging_id;
    Block block;

    [[nodiscard]] Invalidates invalidates() const { return {.nights = block.stay()}; }
    [[nodiscard]] std::string summary() const;
};
BOOST_DESCRIBE_STRUCT(BlockRemoved, (), (lodging_id, block))

}  // namespace posada
