#include "queries/sitemap.hpp"

#include "infra/postgres/paged.hpp"

namespace posada::queries {

Page<std::string> list_public_paths(pg::Connection& db, const Paging& paging) {
    const pg::Sql source(R"(FROM (SELECT '/' AS folder, NULL::uuid AS id
                                  UNION ALL SELECT '/spots/', id FROM spots WHERE NOT retired
                                  UNION ALL SELECT '/lodgings/', id FROM lodgings WHERE open AND deleted_at IS NULL)
                                 AS pages)");
    return pg::page_of<std::string>(
        db, {.columns = "concat(folder, id)", .source = source, .order = "id NULLS FIRST, folder"}, paging,
        [](const pg::Rows& rows, std::size_t row) { return rows.get<std::string>(row, 0); });
}

}  // namespace posada::queries
