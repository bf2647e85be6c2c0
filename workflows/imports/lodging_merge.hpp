#pragma once

#include "queries/records.hpp"
#include "workflows/imports/files/lodging_changes.hpp"

namespace posada::workflows {

/// The lodging as files have stated it: each field as the last import that changed it left it. It is empty if no import
/// has touched the lodging.
std::optional<LodgingDetails> stated_by_imports(const std::vector<queries::ImportedEdition>& editions);

/// Like `changes_for`, for a lodging that has been edited since the file and Posada agreed on `base`. It takes only
/// what the row has changed since then. A field that Posada has changed too is kept, and named in the result.
Result<importing::LodgingChanges> merged_changes(const importing::LodgingRow& row, SpotId spot,
                                                 const LodgingDetails& base, const LodgingDetails& current);

}  // namespace posada::workflows
