#include "projections/read_models.hpp"

#include "domain/embedded_file.hpp"
#include "projections/erased_keys.hpp"
#include "projections/months/month_deltas.hpp"

namespace posada::projections {

std::span<const EmbeddedFile> schemas();
std::span<const EmbeddedFile> views();
std::span<const EmbeddedFile> large_indexes();

namespace {

void project_batch(pg::Connection& db, Batch batch, MonthDeltas& deltas) {
    project_catalogue(db, batch);
    project_lodgings(db, batch);
    project_months(db, batch, deltas);
    project_promo_codes(db, batch);
    project_reservations(db, batch);
    project_lodging_history(db, batch);
    project_folios(db, batch);
    project_payments(db, batch);
    project_rooms(db, batch);
    project_reviews(db, batch);
    project_event_index(db, batch);
}

}  // namespace

void ReadModels::prepare(pg::Connection& db) {
    if (intact(db)) return;
    pg::Transaction transaction(db);
    db.run("SELECT pg_advisory_xact_lock(hashtext($1))", schema_);
    if (intact(db)) return;

    db.script(fmt::format(R"(
        DROP SCHEMA IF EXISTS {0} CASCADE;
        CREATE SCHEMA {0};
        SET LOCAL search_path = {0};
        CREATE TABLE checkpoints (
            projection text, partition int, position bigint NOT NULL, bookmark text NOT NULL,
            PRIMARY KEY (projection, partition)))",
                          pg::quote_name(schema_)));
    create_read_models(db);
    if (schema_ != rebuild_schema()) index_read_models(db);
    const auto tables = db.run("SELECT count(*) FROM pg_tables WHERE schemaname = $1", schema_).one<int>();
    db.script(fmt::format("COMMENT ON SCHEMA {} IS '{} tables'", pg::quote_name(schema_), tables));
    // Report position 0 before the empty tables become visible, so that reads wait for them to fill.
    for (Partition partition = 0; partition < partitions_; ++partition) reached(partition, {});
    transaction.commit();
}

bool ReadModels::intact(pg::Connection& db) const {
    return !db.run(R"(SELECT FROM pg_namespace n WHERE nspname = $1 AND
                      (SELECT count(*) FROM pg_class WHERE relnamespace = n.oid AND relkind = 'r') >=
                      substring(obj_description(n.oid, 'pg_namespace') FROM '^(\d+) tables$')::int)",
                   schema_)
                .empty();
}

void ReadModels::apply(pg::Connection& db, Batch batch) {
    apply_all(db, [&batch] { return std::exchange(batch, {}); });
}

void ReadModels::apply_all(pg::Connection& db, const NextBatch& next) {
    MonthDeltas deltas;
    for (auto batch = next(); !batch.empty(); batch = next()) {
        // This comes first, because projecting an erasure removes the ids of the keys from the read models.
        delete_erased_keys(db, batch);
        project_batch(db, batch, deltas);
        if (deltas.is_full()) deltas.write(db);
    }
    deltas.write(db);
}

void ReadModels::reached(Partition partition, Position next) {
    if (listener_) listener_(partition, next);
}

void create_read_models(pg::Connection& db) {
    for (const auto& file : schemas()) db.script(std::string(file.content));
    for (const auto& file : views()) db.script(std::string(file.content));
}

void index_read_models(pg::Connection& db) {
    db.script(std::string(large_indexes().front().content));
}

void project_read_models(pg::Connection& db, Batch batch) {
    MonthDeltas deltas;
    project_batch(db, batch, deltas);
    deltas.write(db);
}

}  // namespace posada::projections
