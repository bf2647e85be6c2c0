#include "infra/postgres/connection.hpp"

#include <poll.h>

// libpqxx 6 deprecates two features that are needed here and have no alternative in that version.
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
#include <pqxx/pqxx>
#if PQXX_VERSION_MAJOR < 7
#include <pqxx/tablewriter>
#endif

#include <map>

#include "domain/unicode.hpp"

namespace posada::pg {
namespace {

constexpr std::size_t max_prepared_statements = 300;
/// PostgreSQL keeps a plan until the table is next analysed. A plan made for an empty table must not last that long, so
/// plans are discarded at this age.
constexpr std::chrono::seconds max_plan_age{2};
constexpr std::string_view connection_failure = "08006";

/// Adds default timeouts before the operator's own parameters, so that the operator's override them.
std::string with_timeouts(std::string url) {
    if (!url.starts_with("postgres://") && !url.starts_with("postgresql://"))
        return "connect_timeout=3 tcp_user_timeout=5000 application_name=posada " + url;
    const std::string defaults = "connect_timeout=3&tcp_user_timeout=5000&application_name=posada";
    const auto query = url.find('?');
    return query == std::string::npos ? url + '?' + defaults : url.insert(query + 1, defaults + '&');
}

/// Converts a driver exception. Only the message's first line is kept, because later lines quote a row's values.
Error translated(const std::exception& error) {
    const auto* from_server = dynamic_cast<const pqxx::sql_error*>(&error);
    const bool has_state = from_server != nullptr && !from_server->sqlstate().empty();
    return {fmt::format("PostgreSQL: {}", split(error.what(), '\n').front()),
            has_state ? from_server->sqlstate() : std::string(connection_failure)};
}

auto as_parameters(const std::vector<Cell>& values) {
#if PQXX_VERSION_MAJOR < 7
    std::vector<const char*> parameters;
    parameters.reserve(values.size());
    for (const auto& value : values) parameters.push_back(value ? value->c_str() : nullptr);
#else
    pqxx::params parameters;
    for (const auto& value : values) parameters.append(value);
#endif
    return parameters;
}

/// Each write wakes the server, so COPY data is sent in chunks of this size.
[[maybe_unused]] constexpr std::size_t copy_piece_bytes = std::size_t{64} << 10U;

/// Adds a row in COPY's text format. libpqxx 6 would write non-ASCII bytes as octal.
[[maybe_unused]] void add_copy_line(std::string& lines, const std::vector<Cell>& row) {
    for (const auto& cell : row) {
        if (!cell) lines += "\\N";
        if (cell) append_escaped(lines, *cell, "\\\t\n\r");
        lines += '\t';
    }
    lines.back() = '\n';
}

}  // namespace

bool Error::is_transient() const {
    const auto kind = sqlstate_.substr(0, 2);
    return kind == "08" || kind == "40" || kind == "53" || kind == "55" || kind == "57" || is_missing_table();
}

struct Rows::Data {
    pqxx::result result;
};

std::size_t Rows::size() const {
    return data_->result.size();
}

std::size_t Rows::affected() const {
    return data_->result.affected_rows();
}

std::optional<std::string_view> Rows::cell(std::size_t row, int column) const {
    const auto field = data_->result.at(static_cast<pqxx::result::size_type>(row)).at(column);
    return field.is_null() ? std::nullopt : std::optional(std::string_view(field.c_str(), field.size()));
}

struct Connection::Driver {
    explicit Driver(const std::string& url) : connection(with_timeouts(url)) {
#if PQXX_VERSION_MAJOR < 7
        connection.inhibit_reactivation(true);
#endif
    }

    /// Runs `work` and converts its exceptions to Error. Transactions are begun and ended with plain statements, so
    /// libpqxx sees each call as being outside any transaction.
    auto guarded(const auto& work) {
        try {
            pqxx::nontransaction session(connection);
            return work(session);
        } catch (const std::exception& error) {
            failed = true;
            broken = broken || dynamic_cast<const pqxx::sql_error*>(&error) == nullptr;
            // libpqxx 6 would misleadingly report that it could not obtain the client encoding.
            if (broken && !connection.is_open())
                throw Error("PostgreSQL: the connection was lost", std::string(connection_failure));
            throw translated(error);
        }
    }

    pqxx::connection connection;
    std::map<std::string, std::string, std::less<>> prepared;
    std::chrono::steady_clock::time_point planned_at = std::chrono::steady_clock::now();
    bool failed = false;
    bool broken = false;
};

Connection::Connection(const std::string& url, const std::string& setup) {
    try {
        driver_ = std::make_unique<Driver>(url);
    } catch (const std::exception& error) {
        throw translated(error);
    }
    script(
        "SET client_encoding = UTF8; SET TimeZone = UTC; SET DateStyle = ISO; SET bytea_output = hex; SET jit = off;"
        "SET client_min_messages = error;" +
        setup);
}

Connection::~Connection() = default;

Rows Connection::run_with(std::string_view statement, const std::vector<Cell>& values) {
    for (const auto& value : values) {
        if (value && value->contains('\0')) throw std::invalid_argument("a NUL would cut a parameter short");
    }
    if (const auto now = std::chrono::steady_clock::now(); now - driver_->planned_at > max_plan_age) {
        driver_->planned_at = now;
        script("DISCARD PLANS");
    }
    const auto given = as_parameters(values);
#if PQXX_VERSION_MAJOR < 7
    const auto parameters = pqxx::prepare::make_dynamic_params(given);
#else
    const auto& parameters = given;
#endif
    const auto result = driver_->guarded([&](pqxx::nontransaction& session) {
        auto& prepared = driver_->prepared;
        auto known = prepared.find(statement);
        if (known == prepared.end()) {
            if (prepared.size() == max_prepared_statements)
                return session.exec_params(std::string(statement), parameters);
            const auto name = fmt::format("s{}", prepared.size());
            driver_->connection.prepare(name, std::string(statement));
            known = prepared.emplace(statement, name).first;
        }
        return session.exec_prepared(known->second, parameters);
    });
    return Rows(std::make_shared<const Rows::Data>(Rows::Data{result}));
}

void Connection::script(const std::string& statements) {
    driver_->guarded([&](pqxx::nontransaction& session) { session.exec(statements); });
}

void Connection::copy_cells(const std::string& table, const std::vector<std::string>& columns, std::size_t rows,
                            const std::function<void(std::size_t, std::vector<Cell>&)>& make_row) {
    if (rows == 0) return;
    driver_->guarded([&](pqxx::nontransaction& session) {
        std::vector<Cell> cells;
#if PQXX_VERSION_MAJOR < 7
        pqxx::tablewriter stream(session, table, columns.begin(), columns.end());
        std::string lines;
        for (std::size_t row = 0; row < rows; ++row) {
            make_row(row, cells);
            add_copy_line(lines, cells);
            if (lines.size() < copy_piece_bytes && row + 1 < rows) continue;
            stream.write_raw_line(lines);
            lines.clear();
        }
#else
        auto stream = pqxx::stream_to::raw_table(session, table, fmt::format("{}", fmt::join(columns, ",")));
        for (std::size_t row = 0; row < rows; ++row) {
            make_row(row, cells);
            stream.write_row(cells);
        }
#endif
        stream.complete();
    });
}

bool Connection::usable() const {
    if (driver_->broken || !driver_->connection.is_open()) return false;
    // A server sends data to an idle client only when it closes the connection.
    pollfd socket{.fd = driver_->connection.sock(), .events = POLLIN};
    return ::poll(&socket, 1, 0) == 0;
}

Transaction::Transaction(Connection& connection, std::string_view mode) : connection_(connection) {
    connection_.script(fmt::format("BEGIN {}", mode));
    connection_.driver_->failed = false;
}

Transaction::~Transaction() {
    if (!open_) return;
    try {
        connection_.script("ROLLBACK");
    } catch (const std::exception&) {
        connection_.driver_->broken = true;
    }
}

void Transaction::commit() {
    if (connection_.driver_->failed) throw std::logic_error("a transaction with a failed statement cannot commit");
    open_ = false;
    connection_.script("COMMIT");
}

}  // namespace posada::pg
