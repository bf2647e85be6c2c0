#include "cli/doctor/checks.hpp"
#include "infra/log/known_log.hpp"
#include "infra/log/log_stores.hpp"
#include "infra/postgres/migrate.hpp"
#include "infra/vault/installation.hpp"

namespace posada::cli {
namespace {

std::string server_setting(pg::Connection& db, std::string_view name) {
    return db.run("SELECT current_setting($1)", name).one<std::string>();
}

void check_durability(pg::Connection& db, Findings& found) {
    for (const std::string name : {"fsync", "full_page_writes", "synchronous_commit"}) {
        const auto value = server_setting(db, name);
        // The embedded log turns synchronous_commit on for itself, but accounts and guests' keys rely on this setting.
        found.add(name, value != "off", value, name == "full_page_writes" ? Health::warning : Health::fault,
                  fmt::format("A crash could lose what was confirmed. Run ALTER SYSTEM SET {} = on, reload, and see "
                              "that no setting of the database or the user overrides it.",
                              name));
    }
}

void check_rights(pg::Connection& db, Findings& found) {
    const auto user = db.run("SELECT quote_ident(current_user)").one<std::string>();
    const auto database = db.run("SELECT quote_ident(current_database())").one<std::string>();
    const auto lacking = db.run(R"(SELECT string_agg(name, ', ') FROM unnest(ARRAY['CREATE', 'TEMPORARY']) name
                                   WHERE NOT has_database_privilege(current_database(), name))")
                             .one<std::optional<std::string>>();
    const auto foreign = db.run(R"(
        SELECT string_agg(DISTINCT nspname, ', ') FROM pg_namespace n LEFT JOIN pg_class c ON c.relnamespace = n.oid
        WHERE nspname ~ '^(vault$|log$|snapshots$|read_v[0-9])'
          AND NOT (pg_has_role(nspowner, 'USAGE') AND pg_has_role(coalesce(relowner, nspowner), 'USAGE')))")
                             .one<std::optional<std::string>>();
    if (lacking) {
        found.add("rights", false, fmt::format("{} lacks {} on {}", user, *lacking, database), Health::fault,
                  fmt::format("Run GRANT {} ON DATABASE {} TO {}.", *lacking, database, user));
    } else if (foreign) {
        found.add("rights", false, fmt::format("{} does not own all of the schemas {}", user, *foreign), Health::fault,
                  fmt::format("Connect as their owner, or give them and their tables to {}.", user));
    } else {
        found.add("rights", true, user + " may create schemas, and owns Posada's");
    }
}

void check_connections(pg::Connection& db, const Settings& settings, Findings& found) {
    const auto allowed = db.run(R"(
        SELECT least(current_setting('max_connections')::int - current_setting('superuser_reserved_connections')::int,
                     (SELECT nullif(rolconnlimit, -1) FROM pg_roles WHERE rolname = current_user),
                     (SELECT nullif(datconnlimit, -1) FROM pg_database WHERE datname = current_database())))")
                             .one<int>();
    const auto used = db.run("SELECT sum(numbackends) - 1 FROM pg_stat_database").one<int>();
    // Besides its pool, a node has connections for followers, the embedded log's readers and writers, and a few jobs.
    const int partitions = std::max(settings.partitions.value_or(1), KnownLog::load(db).partitions);
    const int wanted = settings.database_connections + ((settings.kafka.brokers.empty() ? 4 : 2) * partitions) + 10;
    found.add("connections", used + wanted <= allowed,
              fmt::format("{} of {} are in use, and one more node may take about {}", used, allowed, wanted),
              Health::warning, "Raise max_connections or the connection limit, or lower --database-connections.");
}

void check_schema(pg::Connection& db, const std::string& schema, std::span<const EmbeddedFile> files, Findings& found) {
    const auto gap = pg::migration_gap(db, schema, files);
    const auto check = schema + "_migrations";
    if (!gap.unknown.empty()) {
        found.add(check, false, fmt::format("{} came from a newer release", fmt::join(gap.unknown, ", ")),
                  Health::fault, "Run that release; there is no way back but a backup.");
    } else if (!gap.pending.empty()) {
        found.add(check, false, fmt::format("not applied yet: {}", fmt::join(gap.pending, ", ")), Health::warning,
                  "`posada serve` applies them when it starts.");
    } else {
        found.add(check, true, "all are applied");
    }
}

void check_standby(pg::Connection& replica, pg::Connection* primary, Findings& found) {
    const bool standby = replica.run("SELECT pg_is_in_recovery()").one<bool>();
    found.add("replica", standby, standby ? "it is a standby" : "it is not a standby", Health::warning,
              "Point --replica-url at a streaming standby of the database, or leave it out.");
    if (primary == nullptr) return;
    const bool same = KnownLog::load(replica).mark == KnownLog::load(*primary).mark;
    found.add("replica_identity", same, same ? "it has the same vault" : "its vault is not the database's",
              Health::fault, "Point --replica-url at a standby of this database, or let it catch up.");
    if (!standby || !same) return;
    constexpr std::int64_t tolerable_bytes = std::int64_t{64} << 20U;
    const auto written = primary->run("SELECT pg_current_wal_lsn()").one<std::string>();
    const auto behind =
        replica.run("SELECT greatest($1::pg_lsn - pg_last_wal_replay_lsn(), 0)::bigint", written).one<std::int64_t>();
    found.add("replica_lag", behind <= tolerable_bytes, fmt::format("{} bytes behind", behind), Health::warning,
              "See pg_stat_replication on the primary, and the standby's log.");
}

}  // namespace

void check_database(pg::Connection& db, const Settings& settings, Findings& found) {
    const bool encrypted = !db.run("SELECT FROM pg_stat_ssl WHERE pid = pg_backend_pid() AND ssl").empty();
    found.add("database", true, encrypted ? "it answers, over TLS" : "it answers");
    found.add("version", parse_integer<int>(server_setting(db, "server_version_num")) >= 140'000,
              "PostgreSQL " + server_setting(db, "server_version"), Health::fault,
              "Upgrade to PostgreSQL 14 or newer.");
    const auto encoding = server_setting(db, "server_encoding");
    found.add("encoding", encoding == "UTF8", encoding, Health::fault,
              "Use a database made with CREATE DATABASE … ENCODING 'UTF8' TEMPLATE template0.");
    const bool writable = server_setting(db, "transaction_read_only") == "off";
    found.add("writable", writable, writable ? "it takes writes" : "it is read-only", Health::fault,
              "Point --database-url at the primary, and turn default_transaction_read_only off.");
    check_durability(db, found);
    check_rights(db, found);
    check_connections(db, settings, found);
}

void check_migrations(pg::Connection& db, Findings& found) {
    check_schema(db, "vault", vault::migrations(), found);
    if (pg::table_exists(db, "log", "migrations")) check_schema(db, "log", log_migrations(), found);
}

void check_replica(pg::Connection* primary, const Settings& settings, Findings& found) {
    try {
        pg::Connection replica(settings.replica_url, "SET statement_timeout = '5s'");
        check_standby(replica, primary, found);
    } catch (const pg::Error& error) {
        found.add("replica", false, error.what(), Health::unreachable, "Start it, or correct --replica-url.");
    }
}

}  // namespace posada::cli
