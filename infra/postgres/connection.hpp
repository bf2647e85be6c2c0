#pragma once

#include "infra/postgres/binary.hpp"
#include "infra/postgres/error.hpp"
#include "infra/postgres/rows.hpp"
#include "infra/postgres/sql.hpp"

// Every call here blocks, until the deadlines that wire.hpp describes.
namespace posada::pg {

/// How many changes this thread has committed, or may have committed because the reply was lost. If it has not grown
/// during some work, that work wrote nothing.
std::uint64_t changes_sent_by_this_thread();

class Connection {
public:
    /// `url` is a libpq URL or keyword string. `setup` runs once, to set such things as the search path.
    explicit Connection(const std::string& url, const std::string& setup = {});
    Connection(const Connection&) = delete;
    Connection& operator=(const Connection&) = delete;
    ~Connection();

    /// Runs one statement with the parameters `$1`, `$2`… The statement is prepared on first use.
    template <class... Values>
    Rows run(std::string_view statement, const Values&... values) {
        std::vector<Cell> cells;
        cells.reserve(sizeof...(values));
        (cells.push_back(to_sql(values)), ...);
        return run_with(statement, cells);
    }
    Rows run(const Sql& sql) { return run_with(sql.text(), sql.values()); }
    Rows run_with(std::string_view statement, const std::vector<Cell>& values);

    /// Like `run`, in the binary format, for bulky values. BinaryWriter says which types the parameters need. Only text
    /// and bytea can be read from the result, and both as `std::string`.
    template <class... Values>
    Rows run_binary(std::string_view statement, const Values&... values) {
        std::vector<Cell> cells;
        (cells.emplace_back(BinaryWriter::parameter(values)), ...);
        return execute(statement, cells, Format::binary);
    }

    /// Runs any number of statements without parameters.
    void script(const std::string& statements);

    /// Inserts with COPY. The struct's members name the columns, and BinaryWriter says which types they need. A column
    /// that is NULL in every row is left out, so it must have no default.
    template <json::Described Row>
    void copy(const std::string& table, const std::vector<Row>& rows) {
        const auto used = columns_in_use(rows);
        std::vector<std::string> names;
        std::size_t column = 0;
        boost::mp11::mp_for_each<json::Members<Row>>([&](auto member) {
            if (used[column++]) names.emplace_back(member.name);
        });
        copy_rows(table, names, rows.size(), [&](std::size_t row, BinaryWriter& out) { out.add_row(rows[row], used); });
    }

    /// False once the connection has broken or the server has closed it. It never reconnects.
    [[nodiscard]] bool usable() const;
    /// Whether a statement has found the connection broken.
    [[nodiscard]] bool was_lost() const;

private:
    friend class Transaction;
    /// These are libpq's numbers.
    enum class Format : std::uint8_t { text = 0, binary = 1 };

    Rows execute(std::string_view statement, const std::vector<Cell>& values, Format format);
    /// Each row is built just before it is sent, so that the server processes one row while the next is built.
    void copy_rows(const std::string& table, const std::vector<std::string>& columns, std::size_t rows,
                   const std::function<void(std::size_t, BinaryWriter&)>& add_row);

    struct Driver;
    std::unique_ptr<Driver> driver_;
};

/// Rolls back unless it is committed.
class Transaction {
public:
    explicit Transaction(Connection& connection, std::string_view mode = "");
    Transaction(const Transaction&) = delete;
    Transaction& operator=(const Transaction&) = delete;
    ~Transaction();

    /// Throws if a statement in the transaction has failed, since PostgreSQL would roll back and report success.
    void commit();

    /// The mode for several reads that must see the same state.
    static constexpr std::string_view snapshot = "ISOLATION LEVEL REPEATABLE READ READ ONLY";

private:
    Connection& connection_;
    bool open_ = true;
};

}  // namespace posada::pg
