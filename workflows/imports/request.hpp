#pragma once

#include "events/event.hpp"
#include "queries/filters.hpp"
#include "workflows/imports/plugins.hpp"

namespace posada::workflows {

/// Ids or names that fill in what a row lacks, or names in vain. One that does not exist yet is made when needed.
struct SpotDefaults {
    std::optional<Name> spot;
    std::optional<Name> region;
    std::optional<List<Name, 1, 50>> category;
};
BOOST_DESCRIBE_STRUCT(SpotDefaults, (), (spot, region, category))

struct ImportRequest {
    importing::Kind kind = importing::Kind::lodgings;
    importing::Options options;
    SpotDefaults spot_defaults;
    /// For reservations that name none.
    std::optional<Name> lodging;
    bool dry_run = false;

    /// The rows; or with an importer, the file that it reads, if any.
    std::shared_ptr<Descriptor> file;
    std::optional<ImporterCall> importer;

    Origin origin;
    queries::LodgingAccess lodging_access;
};

}  // namespace posada::workflows
