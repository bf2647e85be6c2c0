#pragma once

#include "workflows/imports/files/sheet.hpp"

namespace posada::importing {

/// A word in a file that `--value` could give a meaning.
struct UnknownValue {
    /// The field that has the word.
    std::string field;
    /// The word, as the file has it.
    std::string value;
    /// What it could mean. It is empty for a lodging.
    std::vector<std::string> choices;

    bool operator==(const UnknownValue&) const = default;
};
BOOST_DESCRIBE_STRUCT(UnknownValue, (), (field, value, choices))

/// Collects the unknown words of an import.
class UnknownValues {
public:
    static constexpr std::size_t max_listed = 200;

    /// Returns the row's error: `rule`, followed by the word and the option that maps it.
    std::string add(const Sheet& sheet, Field field, std::string_view word, std::vector<std::string> choices,
                    std::string_view rule);

    std::vector<UnknownValue> listed;
};

}  // namespace posada::importing
