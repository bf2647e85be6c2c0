#include "infra/postgres/connection.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <chrono>
#include <map>
#include <utility>

#include "infra/postgres/wire.hpp"

namespace posada::pg {
namespace {

constexpr std::size_t max_prepared_statements = 300;
/// PostgreSQL keeps a plan until the table is next analysed. A plan made for an empty table must not last that long, so
/// plans are discarded at this age.
constexpr std::chrono::seconds max_plan_age{2};
/// Each write wakes the server, so COPY data is sent in chunks of this size.
constexpr std::size_t copy_piece_bytes = std::size_t{64} << 10U;

/// The timeouts replace those that a provider has set for the role or the database, under which a large batch or an
/// index build could never end. A connection that wants shorter ones sets its own.
constexpr std::string_view session_settings = R"(
    SET statement_timeout = 0; SET lock_timeout = '10min';
    SELECT set_config(name, '0', false)
    FROM unnest('{idle_in_transaction_session_timeout,idle_session_timeout,transaction_timeout}'::text[]) name
    WHERE current_setting(name, true) <> '0';
    SET client_encoding = UTF8; SET TimeZone = UTC; SET DateStyle = ISO; SET bytea_output = hex; SET jit = off;
    SET client_min_messages = error; SET tcp_keepalives_idle = 10; SET tcp_keepalives_interval = 2;
    SET tcp_keepalives_count = 3;)";

// NOLINTNEXTLINE(*-avoid-non-const-global-variables)
thread_local std::uint64_t changes_sent = 0;

/// Whether a statement that runs outside a transaction could commit a change.
bool may_commit(std::string_view statement) {
    statement.remove_prefix(std::min(statement.find_first_not_of(" \n"), statement.size()));
    return statement.starts_with("INSERT") || statement.starts_with("UPDATE") || statement.starts_with("DELETE") ||
           statement.starts_with("WITH");
}

}  // namespace

std::uint64_t changes_sent_by_this_thread() {
    return changes_sent;
}

struct Rows::Data {
    Reply reply;
};

std::size_t Rows::size() const {
    return PQntuples(data_->reply.get());
}

std::size_t Rows::affected() const {
    const std::string_view count = PQcmdTuples(data_->reply.get());
    return count.empty() ? 0 : from_sql<std::size_t>(count);
}

std::optional<std::string_view> Rows::cell(std::size_t row, int column) const {
    const auto* reply = data_->reply.get();
    if (row >= size() || column >= PQnfields(reply)) unreadable("a row or a column is missing");
    const auto number = static_cast<int>(row);
    if (PQgetisnull(reply, number, column) != 0) return std::nullopt;
    return std::string_view(PQgetvalue(reply, number, column), PQgetlength(reply, number, column));
}

struct Connection::Driver {
    Driver(const std::string& url, const std::string& setup) : wire(url, setup) {}

    /// Waits for a request's reply, and throws if that is an error.
    Reply finish(int sent, bool commits = false) {
        changes_sent += commits ? 1 : 0;
        auto reply = wire.finish(sent);
        try {
            expect_success(reply);
        } catch (const Error& error) {
            if (commits && PQstatus(wire.handle()) == CONNECTION_OK) --changes_sent;
            // A session stays read-only after the database is writable again, and may be on a demoted primary.
            if (error.is_read_only()) wire.abandon();
            throw;
        }
        return reply;
    }

    /// The name of the prepared statement. Once there are too many, it is the unnamed one, which is prepared each time.
    const char* prepare(std::string_view statement) {
        if (const auto known = prepared.find(statement); known != prepared.end()) return known->second.c_str();
        const auto name = prepared.size() < max_prepared_statements ? fmt::format("s{}", prepared.size()) : "";
        finish(PQsendPrepare(wire.handle(), name.c_str(), std::string(statement).c_str(), 0, nullptr));
        return name.empty() ? "" : prepared.emplace(statement, name).first->second.c_str();
    }

    Wire wire;
    std::map<std::string, std::string, std::less<>> prepared;
    std::chrono::steady_clock::time_point planned_at = std::chrono::steady_clock::now();
};

Connection::Connection(const std::string& url, const std::string& setup)
    : driver_(std::make_unique<Driver>(url, std::string(session_settings) + setup)) {}

Connection::~Connection() = default;

Rows Connection::run_with(std::string_view statement, const std::vector<Cell>& values) {
    for (const auto& value : values) {
        if (value && value->contains('\0')) throw std::invalid_argument("a NUL would cut a parameter short");
    }
    return execute(statement, values, Format::text);
}

Rows Connection::execute(std::string_view statement, const std::vector<Cell>& values, Format format) {
    std::vector<const char*> parameters;
    parameters.reserve(values.size());
    std::vector<int> lengths;
    lengths.reserve(values.size());
    const std::vector<int> formats(values.size(), std::to_underlying(format));
    for (const auto& value : values) {
        parameters.push_back(value ? value->c_str() : nullptr);
        lengths.push_back(value ? static_cast<int>(value->size()) : 0);
    }
    if (const auto now = std::chrono::steady_clock::now(); now - driver_->planned_at > max_plan_age) {
        driver_->planned_at = now;
        script("DISCARD PLANS");
    }
    auto* handle = driver_->wire.handle();
    const char* name = driver_->prepare(statement);
    const bool commits = PQtransactionStatus(handle) == PQTRANS_IDLE && may_commit(statement);
    const int sent = PQsendQueryPrepared(handle, name, static_cast<int>(parameters.size()), parameters.data(),
                                         lengths.data(), formats.data(), std::to_underlying(format));
    return Rows(std::make_shared<const Rows::Data>(Rows::Data{driver_->finish(sent, commits)}));
}

void Connection::script(const std::string& statements) {
    driver_->finish(PQsendQuery(driver_->wire.handle(), statements.c_str()), statements == "COMMIT");
}

void Connection::copy_rows(const std::string& table, const std::vector<std::string>& columns, std::size_t rows,
                           const std::function<void(std::size_t, BinaryWriter&)>& add_row) {
    if (rows == 0) return;
    auto& wire = driver_->wire;
    script(fmt::format("COPY {} ({}) FROM STDIN (FORMAT binary)", table, fmt::join(columns, ",")));
    try {
        BinaryWriter piece;
        piece.begin_copy();
        for (std::size_t row = 0; row < rows; ++row) {
            add_row(row, piece);
            if (piece.bytes.size() < copy_piece_bytes) continue;
            wire.put(piece.bytes);
            piece.bytes.clear();
        }
        piece.end_copy();
        wire.put(piece.bytes);
    } catch (...) {
        wire.abandon();
        throw;
    }
    driver_->finish(PQputCopyEnd(wire.handle(), nullptr));
}

bool Connection::was_lost() const {
    return driver_->wire.was_lost();
}

bool Connection::usable() const {
    return driver_->wire.usable();
}

Transaction::Transaction(Connection& connection, std::string_view mode) : connection_(connection) {
    connection_.script(fmt::format("BEGIN {}", mode));
}

Transaction::~Transaction() {
    if (!open_) return;
    try {
        connection_.script("ROLLBACK");
    } catch (const std::exception&) {
        connection_.driver_->wire.abandon();
    }
}

void Transaction::commit() {
    if (PQtransactionStatus(connection_.driver_->wire.handle()) == PQTRANS_INERROR)
        throw std::logic_error("a transaction with a failed statement cannot commit");
    open_ = false;
    connection_.script("COMMIT");
}

}  // namespace posada::pg
