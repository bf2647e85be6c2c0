#pragma once

#include <optional>

#include "workflows/imports/files/file.hpp"

namespace posada::importing {

struct Encoding {
    std::string name;
    /// True if neither the file nor the options name the encoding, and it was guessed from the text.
    bool guessed = false;
};

/// Takes the encoding from the first of these that gives it: the byte-order mark, the option, an XML declaration and
/// the content. It fails rather than make a poor guess.
Result<Encoding> find_encoding(const File& file, const std::optional<std::string>& option);

}  // namespace posada::importing
