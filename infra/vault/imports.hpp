#pragma once

#include "domain/ids.hpp"
#include "domain/position.hpp"
#include "infra/postgres/pool.hpp"

namespace posada::vault {

using ImportId = Id<struct ImportKind>;

/// While `reading`, nothing has been written.
BOOST_DEFINE_FIXED_ENUM_CLASS(ImportState, std::uint8_t, queued, reading, importing, done, failed)

struct ImportError {
    Code code = Code::internal_error;
    std::string detail;
};
BOOST_DESCRIBE_STRUCT(ImportError, (), (code, detail))

struct ImportProgress {
    ImportState state = ImportState::queued;
    /// Rows. The total is 0 until the file has been read through.
    std::int64_t done = 0;
    std::int64_t total = 0;
};
BOOST_DESCRIBE_STRUCT(ImportProgress, (), (state, done, total))

struct ImportStatus : ImportProgress {
    ImportId id;
    std::string kind;
    bool dry_run = false;
    Instant created_at;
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

/// False if there is one with that id already. It also forgets those that ended over a week ago.
bool add_import(pg::Pool& db, const ImportRecord& import);
void remove_import(pg::Pool& db, ImportId id);
/// Also shows that its node lives. It does nothing to one that has ended.
void note_import_progress(pg::Pool& db, ImportId id, ImportProgress progress);
/// Stores its progress, error, report and position.
void end_import(pg::Pool& db, const ImportRecord& import);

/// One whose node has been silent for 30 seconds shows as failed.
Result<ImportRecord> find_import(pg::Pool& db, ImportId id);

}  // namespace posada::vault
