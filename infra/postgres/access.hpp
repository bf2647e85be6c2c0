#pragma once

#include "infra/postgres/connection.hpp"

namespace posada::pg {

/// Names a table in those schemas that this user may not read or change, if there is one. Events are only added.
inline std::optional<std::string> missing_grant(Connection& db, const std::vector<std::string>& schemas) {
    return db
        .run(R"(SELECT format('permission denied: %s lacks %s on %s.%s', current_user, privilege, nspname, relname)
                FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace,
                     unnest('{SELECT,INSERT,UPDATE,DELETE}'::text[]) privilege
                WHERE nspname = ANY($1::text[]) AND relkind = 'r'
                  AND NOT (nspname = 'log' AND relname = 'runs' AND privilege IN ('UPDATE', 'DELETE'))
                  AND NOT (has_schema_privilege(n.oid, 'USAGE') AND has_table_privilege(c.oid, privilege)) LIMIT 1)",
             schemas)
        .first<std::string>();
}

}  // namespace posada::pg
