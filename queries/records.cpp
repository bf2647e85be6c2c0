#include "queries/records.hpp"

#include "queries/sealed.hpp"

namespace posada::queries {

WholeCatalogue whole_catalogue(pg::Connection& db) {
    const pg::Transaction one_state(db, pg::Transaction::snapshot);
    WholeCatalogue catalogue{.regions = all_regions_ever(db),
                             .categories = db.run("SELECT id, name FROM categories").all<Category>()};
    const auto spots = db.run("SELECT id, version, retired, details FROM spots ORDER BY id");
    catalogue.spots.reserve(spots.size());
    for (std::size_t row = 0; row < spots.size(); ++row) {
        catalogue.spots.push_back({spots.as<SpotIdentity>(row), spots.get<SpotDetails>(row, 3)});
    }
    catalogue.former_spots = db.run(R"(SELECT id, e.details->>'name', e.details->>'regionId'
                                       FROM spot_editions e JOIN spots s USING (id) WHERE e.version < s.version
                                       GROUP BY 1, 2, 3 ORDER BY max(e.version) DESC, 1)")
                                 .all<FormerSpot>();
    return catalogue;
}

std::vector<LodgingId> lodging_ids(pg::Connection& db, const LodgingAccess& lodging_access,
                                   std::optional<SpotId> spot) {
    pg::Sql sql("SELECT id FROM lodgings WHERE deleted_at IS NULL AND");
    sql.add(lodging_access.covers("id")).add_if("AND spot_id = {}", spot).add("ORDER BY name_key, id");
    return db.run(sql).all<LodgingId>();
}

std::vector<LodgingId> deleted_lodging_ids(pg::Connection& db) {
    return db.run("SELECT id FROM lodgings WHERE deleted_at IS NOT NULL").all<LodgingId>();
}

std::vector<LodgingRecord> lodging_records(pg::Connection& db, const std::vector<LodgingId>& ids) {
    return db
        .run(
            R"(SELECT id, details, version FROM unnest($1::uuid[]) WITH ORDINALITY AS wanted (id, place)
               JOIN lodgings USING (id) ORDER BY place)",
            ids)
        .all<LodgingRecord>();
}

std::vector<ImportedEdition> imported_editions(pg::Connection& db, LodgingId id) {
    return db
        .run(R"(SELECT (SELECT details FROM lodging_editions WHERE id = e.id AND version = e.version - 1), details
                FROM lodging_editions e WHERE id = $1 AND imported ORDER BY version)",
             id)
        .all<ImportedEdition>();
}

void for_each_edition(pg::Connection& db, LodgingId id, const std::function<void(const LodgingDetails&)>& visit) {
    const auto rows = db.run("SELECT details FROM lodging_editions WHERE id = $1 ORDER BY version DESC", id);
    for (std::size_t row = 0; row < rows.size(); ++row) visit(rows.get<LodgingDetails>(row, 0));
}

std::optional<LodgingDetails> edition_of(pg::Connection& db, LodgingId id, Version version) {
    return db.run("SELECT (SELECT details FROM lodging_editions WHERE id = $1 AND version = $2)", id, version)
        .one<std::optional<LodgingDetails>>();
}

std::vector<ReservationId> reservation_ids(pg::Connection& db, const ReservationFilter& filter,
                                           const LodgingAccess& lodging_access) {
    pg::Sql sql(R"(SELECT r.id FROM reservations r JOIN lodgings l ON l.id = r.lodging_id
                   WHERE r.valid_until IS NULL AND l.deleted_at IS NULL AND)");
    sql.add(lodging_access.covers("r.lodging_id"))
        .add_if("AND r.lodging_id = {}", filter.lodging)
        .add_if("AND r.status = ANY({}::text[])", filter.status)
        .add_if("AND r.check_out > {}", filter.from)
        .add_if("AND r.check_in <= {}", filter.to)
        .add("ORDER BY r.check_in, r.id");
    return db.run(sql).all<ReservationId>();
}

std::vector<ReservationRecord> reservation_records(pg::Connection& db, const std::vector<ReservationId>& ids,
                                                   bool with_contacts, Version version) {
    const auto rows = db.run(R"(
        SELECT adults, children, babies, retirees, r.id, lodging_id, room_type, rooms, check_in, check_out, currency,
               total, status, past.reference, booked_at, status_at, r.version, edited_in_posada,
               (SELECT count(*) > 0 FROM vault.erased_keys k WHERE k.id = past.contact_key), sale->>'ratePlan',
               (SELECT coalesce(sum(extra), 0) FROM unnest(extras) extra),
               (SELECT coalesce(sum(tax), 0) FROM unnest(taxes) tax), past.group_id, past.contact_box,
               (SELECT key FROM vault.keys k WHERE k.id = past.contact_key AND $2::boolean)
        FROM unnest($1::uuid[]) WITH ORDINALITY AS wanted (id, place),
        LATERAL (SELECT * FROM reservations WHERE id = wanted.id AND version <= $3 ORDER BY version DESC LIMIT 1) r,
        LATERAL (SELECT (array_agg(reference) FILTER (WHERE reference IS NOT NULL))[1] AS reference,
                        (array_agg(valid_from) FILTER (WHERE step IN ('made', 'imported')))[1] AS booked_at,
                        (array_agg(valid_from) FILTER (WHERE step <> 'changed'))[1] AS status_at,
                        bool_or(from_export OR (step = 'changed' AND contact_box IS NOT NULL AND cause <> 'imported'))
                            IS TRUE AS edited_in_posada,
                        (array_agg(contact_box) FILTER (WHERE contact_box IS NOT NULL))[1] AS contact_box,
                        (array_agg(contact_key) FILTER (WHERE contact_box IS NOT NULL))[1] AS contact_key,
                        (array_agg(group_id) FILTER (WHERE version = 1))[1] AS group_id
                 FROM (SELECT * FROM reservations WHERE id = r.id AND version <= $3 ORDER BY version DESC) newest) past
        ORDER BY place)",
                             ids, with_contacts, version);
    auto records = rows.all<ReservationRecord>();
    for (std::size_t row = 0; row < records.size(); ++row) {
        records[row].contact =
            open_contact(rows.get<std::optional<std::string>>(row, 23), rows.get<std::optional<pg::Bytes>>(row, 24));
    }
    return records;
}

Contact contact_as_imported(pg::Connection& db, ReservationId id) {
    const auto rows = db.run(R"(SELECT contact_box, key, (from_export OR cause IN ('guest', 'staff')) IS TRUE
                                FROM reservations r JOIN vault.keys k ON k.id = contact_key
                                WHERE r.id = $1 ORDER BY version)",
                             id);
    Contact stated;
    Contact previous;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        const auto contact =
            open_contact(rows.get<std::optional<std::string>>(row, 0), rows.get<std::optional<pg::Bytes>>(row, 1))
                .value_or(Contact{});
        for (const auto part : {&Contact::first_name, &Contact::last_name, &Contact::email}) {
            if (!rows.get<bool>(row, 2) && contact.*part != previous.*part) stated.*part = contact.*part;
        }
        previous = contact;
    }
    return stated;
}

std::vector<NightUse> night_use(pg::Connection& db, LodgingId lodging, const std::string& room_type, Date first,
                                Date last) {
    return db
        .run(R"(SELECT night, sold + blocked, units FROM nights
                WHERE lodging_id = $1 AND room_type = $2 AND night BETWEEN $3 AND $4 AND month BETWEEN $3::date - 30 AND $4)",
             lodging, room_type, first, last)
        .all<NightUse>();
}

}  // namespace posada::queries
