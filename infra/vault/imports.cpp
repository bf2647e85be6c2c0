#include "infra/vault/imports.hpp"

namespace posada::vault {

bool add_import(pg::Pool& db, const ImportRecord& import) {
    db.run("DELETE FROM vault.imports WHERE heartbeat_at < now() - interval '7 days'");
    return db.run(R"(INSERT INTO vault.imports (id, actor, fingerprint, kind, dry_run) VALUES ($1, $2, $3, $4, $5)
                       ON CONFLICT DO NOTHING)",
                  import.id, import.actor, import.fingerprint, import.kind, import.dry_run)
               .affected() == 1;
}

void remove_import(pg::Pool& db, ImportId id) {
    db.run("DELETE FROM vault.imports WHERE id = $1", id);
}

void note_import_progress(pg::Pool& db, ImportId id, ImportProgress progress) {
    db.run(R"(UPDATE vault.imports SET state = $2, done = $3, total = $4, heartbeat_at = now()
              WHERE id = $1 AND state NOT IN ('done', 'failed'))",
           id, progress.state, progress.done, progress.total);
}

void end_import(pg::Pool& db, const ImportRecord& import) {
    db.run(R"(UPDATE vault.imports
              SET state = $2, done = $3, total = $4, error = $5, report = $6, position = $7, heartbeat_at = now()
              WHERE id = $1)",
           import.id, import.state, import.done, import.total, import.error, import.report, import.position);
}

Result<ImportRecord> find_import(pg::Pool& db, ImportId id) {
    const auto rows = db.run(R"(
        SELECT state, done, total, id, kind, dry_run, created_at, error, actor, fingerprint, report, position,
               state NOT IN ('done', 'failed') AND heartbeat_at < now() - interval '30 seconds'
        FROM vault.imports WHERE id = $1)",
                             id);
    if (rows.empty()) return no_such("import");
    auto import = rows.one<ImportRecord>();
    if (rows.get<bool>(0, 12)) {
        import.state = ImportState::failed;
        import.error = {.code = Code::unavailable,
                        .detail = "The server that ran the import has stopped. Run it again to finish it."};
    }
    return import;
}

}  // namespace posada::vault
