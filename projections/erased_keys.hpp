#pragma once

#include "projections/projection.hpp"

namespace posada::projections {

/// Deletes from the vault each key that sealed something of a reservation before its ContactErased. Call it before
/// the batch is projected, in the same transaction: then no crash can part an erasure from its event, and no text can
/// slip in between them.
void delete_erased_keys(pg::Connection& db, Batch batch);

}  // namespace posada::projections
