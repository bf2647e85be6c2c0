#pragma once

#include <array>

#include "workflows/imports/files/fields.hpp"
#include "workflows/imports/files/file.hpp"

namespace posada::importing {

/// Where a field's value comes from: columns, joined, or one value for all rows.
struct Source {
    std::vector<std::size_t> columns;
    std::optional<std::string> value;
    /// By `--map` or `--set`, and not by its header.
    bool chosen = false;

    [[nodiscard]] bool exists() const { return value || !columns.empty(); }
};

class Mapping {
public:
    /// Follows `map` and `set`, and recognises the other columns by their headers.
    static Result<Mapping> make(Kind kind, const std::vector<std::string>& columns, const Options& options);

    Source& operator[](Field field) { return sources_.at(static_cast<std::size_t>(field)); }
    const Source& operator[](Field field) const { return sources_.at(static_cast<std::size_t>(field)); }
    [[nodiscard]] bool uses(std::size_t column) const;

private:
    std::array<Source, field_count> sources_;
};

/// For finding the header: a column that `map` names is surer than one that is only recognised.
HeaderWeight header_weight(Kind kind, const Options& options);

/// The faults of `map` and `set` that show without a file.
void check_assignments(Kind kind, const Options& options, FieldErrors& errors);

}  // namespace posada::importing
