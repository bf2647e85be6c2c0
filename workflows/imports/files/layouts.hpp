#pragma once

#include <map>

#include "workflows/imports/files/fields.hpp"

namespace posada::importing {

/// The export of a known program. vocabulary.txt describes each.
struct Layout {
    std::string name;
    /// The columns that feed a field, whatever other headers the file has.
    std::map<Field, std::size_t> columns;
};

std::optional<Layout> layout_of(const std::vector<std::string>& columns);

}  // namespace posada::importing
