#include "infra/vault/quota.hpp"

namespace posada::vault {

Result<pg::Rows> insert_within(pg::Connection& db, const Quota& quota, const pg::Sql& insert) {
    pg::Transaction transaction(db);
    db.run("SELECT pg_advisory_xact_lock(hashtext($1))", quota.what);
    if (db.run(pg::Sql("SELECT count(*)").add(quota.rows)).one<int>() >= quota.max) {
        return refuse(Code::limit_reached, fmt::format("There can be at most {} {}.", quota.max, quota.what));
    }
    auto inserted = db.run(insert);
    transaction.commit();
    return inserted;
}

}  // namespace posada::vault
