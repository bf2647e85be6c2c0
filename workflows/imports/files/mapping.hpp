#pragma once

#include <array>
#include <map>
#include <set>

#include "domain/amenity.hpp"
#include "workflows/imports/files/fields.hpp"
#include "workflows/imports/files/file.hpp"

namespace posada::importing {

/// Where a field's value comes from: one or more columns joined together, or a constant for all rows.
struct Source {
    std::vector<std::size_t> columns;
    /// The other columns that are known as this field.
    std::vector<std::size_t> rivals;
    /// True if the rivals are tried in turn where `columns` are blank.
    bool falls_back = false;
    std::optional<std::string> value;
    /// What `--value` puts in place of a word, by the word's `comparable_value`.
    std::map<std::string, std::string> meanings;
    /// True if it was set by `--map` or `--set`, and not recognised from a header.
    bool chosen = false;

    [[nodiscard]] bool exists() const { return value || !columns.empty(); }
};

class Mapping {
public:
    /// Applies the options, and recognises the other columns by their headers.
    static Result<Mapping> make(Kind kind, const std::vector<std::string>& columns, const Options& options);

    Source& operator[](Field field) { return sources_.at(static_cast<std::size_t>(field)); }
    const Source& operator[](Field field) const { return sources_.at(static_cast<std::size_t>(field)); }
    [[nodiscard]] bool uses(std::size_t column) const;

    /// The name of the file's known layout, if it has one.
    std::optional<std::string> layout;
    /// The columns that the user has said do not matter.
    std::set<std::size_t> ignored;
    /// The columns that each say yes or no to one amenity.
    std::map<std::size_t, Amenity> amenity_columns;

private:
    std::array<Source, field_count> sources_;
};

/// Normalises a cell's text, for comparison with a word that the user typed.
std::string comparable_value(std::string_view text);

HeaderWeight header_weight(Kind kind, const Options& options);

/// Adds the errors in `map`, `set` and `value` that can be found without reading the file.
void check_assignments(Kind kind, const Options& options, FieldErrors& errors);

}  // namespace posada::importing
