#include "queries/promo_codes.hpp"

#include "infra/postgres/paged.hpp"
#include "queries/sealed.hpp"

namespace posada::queries {
namespace {

constexpr std::string_view uses_of_promo =
    "(SELECT count(*) FROM reservations WHERE promo_id = p.id AND valid_until IS NULL)";

CountedPromo counted_promo_in(const pg::Rows& rows, std::size_t row) {
    return {rows.get<Promo>(row, 0), rows.get<int>(row, 1)};
}

PromoCode promo_code_in(const pg::Rows& rows, std::size_t row) {
    const auto text = open_text(rows.get<std::string>(row, 2), rows.get<std::optional<pg::Bytes>>(row, 3));
    return {counted_promo_in(rows, row), text.value_or("")};
}

}  // namespace

Page<PromoCode> list_promo_codes(pg::Connection& db, LodgingId lodging, const Paging& paging) {
    const auto columns =
        fmt::format("promo, {}, code_box, (SELECT k.key FROM vault.keys k WHERE k.id = code_key)", uses_of_promo);
    const pg::Sql source("FROM promo_codes p WHERE lodging_id = {} AND NOT removed", lodging);
    return pg::page_of<PromoCode>(db, {.columns = columns, .source = source, .order = "added_at, id"}, paging,
                                  promo_code_in);
}

Promo promo_as_added(pg::Connection& db, PromoId id) {
    return db.run("SELECT promo FROM promo_codes WHERE id = $1", id).get<Promo>(0, 0);
}

PromosByLodging promos_with(pg::Connection& db, PromoKey key, std::optional<LodgingId> lodging) {
    pg::Sql select("SELECT promo, CASE WHEN max_uses IS NULL THEN 0 ELSE");
    select.add(uses_of_promo)
        .add("END, lodging_id FROM promo_codes p WHERE key = {} AND NOT removed", key)
        .add_if("AND lodging_id = {}", lodging);
    const auto rows = db.run(select);
    PromosByLodging promos;
    for (std::size_t row = 0; row < rows.size(); ++row)
        promos[rows.get<LodgingId>(row, 2)] = counted_promo_in(rows, row);
    return promos;
}

}  // namespace posada::queries
