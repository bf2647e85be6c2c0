#pragma once

#include <optional>

#include "workflows/imports/files/file.hpp"

namespace posada::importing {

struct Encoding {
    std::string name;
    /// Nothing in the file or the options says so; its letters make most sense that way.
    bool guessed = false;
};

/// By the byte-order mark, or else the option, or else an XML declaration, or else the content. It fails rather than
/// make a poor guess.
Result<Encoding> find_encoding(const File& file, const std::optional<std::string>& option);

}  // namespace posada::importing
