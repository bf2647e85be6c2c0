#include "workflows/guests/indexer.hpp"

#include <map>

#include "queries/sealed.hpp"

namespace posada::workflows {
namespace {

struct IndexRow {
    ReservationId id;
    bool is_reference = false;
    std::string words;
};
BOOST_DESCRIBE_STRUCT(IndexRow, (), (id, is_reference, words))

/// What a batch leaves to be indexed, and to be deleted.
struct GuestChanges {
    std::map<ReservationId, Sealed> contacts;
    std::map<ReservationId, std::string> references;
    std::vector<ReservationId> erased;

    void operator()(const ReservationMade& fact, const Event& /*event*/) {
        contacts[fact.reservation_id] = fact.contact;
    }
    void operator()(const ReservationChanged& fact, const Event& /*event*/) {
        if (fact.contact) contacts[fact.reservation_id] = *fact.contact;
    }
    void operator()(const ReservationImported& fact, const Event& /*event*/) {
        if (fact.contact) contacts[fact.reservation_id] = *fact.contact;
        if (!fact.previous) references[fact.reservation_id] = fact.reference;
    }
    void operator()(const ContactErased& fact, const Event& /*event*/) { erased.push_back(fact.reservation_id); }
};

/// One for each contact, in order. It is empty where the key is gone.
std::vector<std::optional<pg::Bytes>> keys_of(pg::Connection& db, const std::map<ReservationId, Sealed>& contacts) {
    std::vector<std::int64_t> ids;
    ids.reserve(contacts.size());
    for (const auto& [id, sealed] : contacts) ids.push_back(sealed.key);
    return db
        .run(R"(SELECT (SELECT key FROM keys k WHERE k.id = wanted.id)
                FROM unnest($1::bigint[]) WITH ORDINALITY AS wanted (id, place) ORDER BY place)",
             ids)
        .all<std::optional<pg::Bytes>>();
}

}  // namespace

void GuestIndexer::apply(pg::Connection& db, projections::Batch batch) {
    // The commit need not wait for the disk. If it is lost, so is the checkpoint, and the batch is applied again.
    db.script("SET LOCAL synchronous_commit = off");
    GuestChanges changes;
    projections::for_each_fact(batch, changes);
    if (changes.contacts.empty() && changes.references.empty() && changes.erased.empty()) return;
    // An erasure either comes first, and its keys are gone, or waits and then deletes these rows.
    db.script("LOCK erased_keys IN SHARE MODE");

    std::vector<IndexRow> rows;
    const auto keys = keys_of(db, changes.contacts);
    for (auto key = keys.begin(); const auto& [id, sealed] : changes.contacts) {
        if (const auto contact = queries::open_contact(sealed.box, *key++))
            rows.push_back({.id = id, .words = words_.of_contact(*contact)});
    }
    for (const auto& [id, reference] : changes.references)
        rows.push_back({.id = id, .is_reference = true, .words = words_.of_reference(reference)});
    db.run_with(R"(INSERT INTO guest_index SELECT * FROM unnest($1::uuid[], $2::boolean[], $3::tsvector[])
                   ON CONFLICT (reservation_id, is_reference) DO UPDATE SET words = excluded.words)",
                pg::columns_of(rows));
    db.run("DELETE FROM guest_index WHERE reservation_id = ANY($1::uuid[])", changes.erased);
}

}  // namespace posada::workflows
