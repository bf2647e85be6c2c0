#pragma once

#include <functional>

#include "infra/checkpoints.hpp"
#include "projections/projection.hpp"

namespace posada::projections {

class MonthDeltas;

/// The schema that queries read. Raise its number whenever a read model's tables or meaning change. The new release
/// then builds its own read models from the log.
constexpr std::string_view live_schema = "read_v8";

/// The schema that a rebuild fills. A rebuild is under way exactly when this schema exists.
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

    /// If any table is missing, recreates all the tables, which then fill again from the log.
    void prepare(pg::Connection& db) override;
    /// Projects the batch, and carries out its erasures in the vault.
    void apply(pg::Connection& db, Batch batch) override;
    void apply_all(pg::Connection& db, const NextBatch& next) override;
    void reached(Partition partition, Position next) override;

private:
    bool intact(pg::Connection& db) const;

    std::string schema_;
    int partitions_;
    Listener listener_;
};

// These work on the copy of the read models in the first schema of the search path, and touch nothing outside it.
void create_read_models(pg::Connection& db);
/// Creates the indexes that only queries need, unless they exist already.
void index_read_models(pg::Connection& db);
void project_read_models(pg::Connection& db, Batch batch);

/// Returns how far the live read models have got in each partition.
inline LogPoint live_checkpoints(pg::Connection& db) {
    return furthest_point(read_checkpoints(db, live_schema));
}

/// Whether the event's row in `reservations` is also its entry in the index of events.
inline bool is_indexed_by_its_reservation(const Event& event) {
    return std::holds_alternative<ReservationMade>(event.fact) && event.time == event.recorded;
}

// There is one function for each read model, in the folder that has its schema.sql. Events of different partitions
// arrive in any order, so no function may rely on a row that another partition's events create.
void project_catalogue(pg::Connection& db, Batch batch);
void project_lodgings(pg::Connection& db, Batch batch);
void project_lodging_history(pg::Connection& db, Batch batch);
/// The changes to the counts are added to `deltas`, for the caller to write.
void project_months(pg::Connection& db, Batch batch, MonthDeltas& deltas);
void project_promo_codes(pg::Connection& db, Batch batch);
void project_reservations(pg::Connection& db, Batch batch);
void project_folios(pg::Connection& db, Batch batch);
void project_payments(pg::Connection& db, Batch batch);
void project_rooms(pg::Connection& db, Batch batch);
void project_reviews(pg::Connection& db, Batch batch);
void project_event_index(pg::Connection& db, Batch batch);

}  // namespace posada::projections
