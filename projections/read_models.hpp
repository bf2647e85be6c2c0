#pragma once

#include <functional>

#include "infra/checkpoints.hpp"
#include "projections/projection.hpp"

namespace posada::projections {

/// The schema that queries read. Raise its number whenever a read model's tables or meaning change: a release then
/// builds its own from the log.
constexpr std::string_view live_schema = "read_v2";

/// Where a rebuild fills its tables. That it exists is all that says a rebuild is under way.
inline std::string rebuild_schema() {
    return fmt::format("{}_next", live_schema);
}

/// All the read models, in one schema. They move together in one transaction, so a query can join any of them.
class ReadModels final : public Projection {
public:
    using Listener = std::function<void(Partition, Position next)>;

    ReadModels(std::string schema, int partitions, Listener listener = nullptr)
        : schema_(std::move(schema)), partitions_(partitions), listener_(std::move(listener)) {}

    [[nodiscard]] std::string name() const override { return "read models"; }
    [[nodiscard]] std::string schema() const override { return schema_; }

    /// If any table is missing, it makes them all anew, and they fill again from the log.
    void prepare(pg::Connection& db) override;
    /// It also carries out erasures, in the vault.
    void apply(pg::Connection& db, Batch batch) override;
    void reached(Partition partition, Position next) override;

private:
    bool intact(pg::Connection& db) const;

    std::string schema_;
    int partitions_;
    Listener listener_;
};

// For a copy of the read models, in the first schema of the search path. None touches anything outside it.
void create_read_models(pg::Connection& db);
/// Adds the indexes that projecting does not need, unless they are there.
void index_read_models(pg::Connection& db);
void project_read_models(pg::Connection& db, Batch batch);

/// How far the live read models have got.
inline LogPoint live_checkpoints(pg::Connection& db) {
    return furthest_point(read_checkpoints(db, live_schema));
}

// One for each folder here, beside its schema.sql. Partitions interleave freely, so none may rely on a row that
// another partition's events make.
void project_catalogue(pg::Connection& db, Batch batch);
void project_lodgings(pg::Connection& db, Batch batch);
void project_months(pg::Connection& db, Batch batch);
void project_reservations(pg::Connection& db, Batch batch);
void project_reviews(pg::Connection& db, Batch batch);
void project_event_index(pg::Connection& db, Batch batch);

}  // namespace posada::projections
