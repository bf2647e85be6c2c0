#pragma once

#include "domain/ids.hpp"
#include "domain/position.hpp"
#include "infra/postgres/pool.hpp"

namespace posada::vault {

using ImportId = Id<struct ImportKind>;

/// While an import is `reading`, it has written nothing yet.
BOOST_DEFINE_FIXED_ENUM_CLASS(ImportState, std::uint8_t, queued, reading, importing, done, failed)

struct ImportError {
    /// The kind of failure, as in a problem response.
    Code code = Code::internal_error;
    /// What is wrong, and which option would settle it.
    std::string detail;
};
BOOST_DESCRIBE_STRUCT(ImportError, (), (code, detail))

struct ImportProgress {
    /// How far the job is. It has ended at `done` or `failed`.
    ImportState state = ImportState::queued;
    /// How many rows have been dealt with.
    std::int64_t done = 0;
    /// How many rows the file has. It is 0 until the whole file has been read.
    std::int64_t total = 0;
};
BOOST_DESCRIBE_STRUCT(ImportProgress, (), (state, done, total))

struct ImportStatus : ImportProgress {
    /// The job's id.
    ImportId id;
    /// Either `lodgings` or `reservations`.
    std::string kind;
    /// True if it writes nothing.
    bool dry_run = false;
    /// When it was started.
    Instant created_at;
    /// Why it failed, or null.
    std::optional<ImportError> error;
};
BOOST_DESCRIBE_STRUCT(ImportStatus, (ImportProgress), (id, kind, dry_run, created_at, error))

struct ImportRecord : ImportStatus {
    std::string actor;
    std::string fingerprint;
    std::optional<json::Raw> report;
    std::optional<LogPoint> position;
};
BOOST_DESCRIBE_STRUCT(ImportRecord, (ImportStatus), (actor, fingerprint, report, position))

/// Adds an import, or returns false if the id exists already. It also deletes imports that ended over a week ago.
bool add_import(pg::Pool& db, const ImportRecord& import);
void remove_import(pg::Pool& db, ImportId id);
/// Stores the progress, which also serves as the node's heartbeat. It does nothing to an import that has ended.
void note_import_progress(pg::Pool& db, ImportId id, ImportProgress progress);
/// Stores the import's final progress, error, report and position.
void end_import(pg::Pool& db, const ImportRecord& import);

/// Finds an import. An unfinished import that has had no heartbeat for 30 seconds is reported as failed.
Result<ImportRecord> find_import(pg::Pool& db, ImportId id);

}  // namespace posada::vault
