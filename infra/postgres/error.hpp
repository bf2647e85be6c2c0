#pragma once

#include <stdexcept>
#include <string>
#include <utility>

namespace posada::pg {

/// A statement failed, or the server could not be reached.
class Error : public std::runtime_error {
public:
    Error(const std::string& message, std::string sqlstate) : runtime_error(message), sqlstate_(std::move(sqlstate)) {}
    static Error of_connection(const std::string& message) { return {"PostgreSQL: " + message, "08006"}; }

    [[nodiscard]] bool is_duplicate() const { return sqlstate_ == "23505"; }
    [[nodiscard]] bool is_missing_table() const { return sqlstate_ == "42P01" || sqlstate_ == "3F000"; }
    [[nodiscard]] bool is_read_only() const { return sqlstate_ == "25006"; }
    [[nodiscard]] bool is_disk_full() const { return sqlstate_ == "53100"; }
    /// Whether the server is there, but has no free connection or took too long over the statement.
    [[nodiscard]] bool is_overload() const { return sqlstate_ == "53300" || sqlstate_ == "57014"; }
    /// Whether a retry may succeed: the server is down, overloaded or read-only, or the read models are being rebuilt.
    [[nodiscard]] bool is_transient() const {
        const auto kind = sqlstate_.substr(0, 2);
        return kind == "08" || kind == "40" || kind == "53" || kind == "55" || kind == "57" || kind == "58" ||
               is_missing_table() || is_read_only();
    }

private:
    std::string sqlstate_;
};

}  // namespace posada::pg
