#pragma once

#include "events/event.hpp"
#include "queries/filters.hpp"
#include "workflows/imports/plugins.hpp"

namespace posada::workflows {

/// Ids or names to use when a row gives none, or gives one that cannot be resolved. A default that does not exist yet
/// is created when it is needed.
struct SpotDefaults {
    /// The id or name of the spot of the rows that name none. A new name makes a spot.
    std::optional<Name> spot;
    /// The id or name of the region of new spots. A new name makes a region.
    std::optional<Name> region;
    /// The ids or names of the categories of new spots. A new name makes a category.
    std::optional<List<Name, 1, 50>> category;
};
BOOST_DESCRIBE_STRUCT(SpotDefaults, (), (spot, region, category))

struct ImportRequest {
    importing::Kind kind = importing::Kind::lodgings;
    importing::Options options;
    SpotDefaults spot_defaults;
    /// The lodging for reservation rows that do not name one.
    std::optional<Name> lodging;
    bool dry_run = false;

    /// The file of rows. With an importer, it is the file that the importer reads, if any.
    std::shared_ptr<Descriptor> file;
    std::optional<ImporterCall> importer;

    Origin origin;
    queries::LodgingAccess lodging_access;
};

}  // namespace posada::workflows
