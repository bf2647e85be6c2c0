#pragma once

#include <array>

#include "workflows/imports/files/fields.hpp"
#include "workflows/imports/files/file.hpp"

namespace posada::importing {

/// Where a field's value comes from: one or more columns joined together, or a constant for all rows.
struct Source {
    std::vector<std::size_t> columns;
    std::optional<std::string> value;
    /// True if it was set by `--map` or `--set`, and not recognised from a header.
    bool chosen = false;

    [[nodiscard]] bool exists() const { return value || !columns.empty(); }
};

class Mapping {
public:
    /// Applies the `map` and `set` options, and recognises the other columns by their headers.
    static Result<Mapping> make(Kind kind, const std::vector<std::string>& columns, const Options& options);

    Source& operator[](Field field) { return sources_.at(static_cast<std::size_t>(field)); }
    const Source& operator[](Field field) const { return sources_.at(static_cast<std::size_t>(field)); }
    [[nodiscard]] bool uses(std::size_t column) const;

private:
    std::array<Source, field_count> sources_;
};

/// The scores for finding the header row. A column that `map` names scores more than one that is only recognised.
HeaderWeight header_weight(Kind kind, const Options& options);

/// Adds the errors in `map` and `set` that can be found without reading the file.
void check_assignments(Kind kind, const Options& options, FieldErrors& errors);

}  // namespace posada::importing
