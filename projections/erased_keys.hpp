#pragma once

#include "projections/projection.hpp"

namespace posada::projections {

/// For each ContactErased in the batch, deletes from the vault the keys that sealed that reservation's earlier data.
/// Call it before the batch is projected, in the same transaction. Then a crash cannot separate the erasure from its
/// event, and no text can slip in between the two.
void delete_erased_keys(pg::Connection& db, Batch batch);

}  // namespace posada::projections
