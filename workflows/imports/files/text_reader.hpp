#pragma once

#include <memory>

#include "workflows/imports/files/file.hpp"

namespace posada::importing {

/// A file and the ICU name of its encoding.
struct TextFile {
    File file;
    std::string encoding;
};

bool is_encoding(const std::string& name);

/// Reads a file as UTF-8, piece by piece, without its byte-order mark. Nothing is ever replaced or dropped.
class TextReader {
public:
    explicit TextReader(TextFile text);
    TextReader(const TextReader&) = delete;
    TextReader& operator=(const TextReader&) = delete;
    ~TextReader();

    /// Returns the next piece, or an empty string at the end. On invalid bytes it fails, naming the line.
    Result<std::string> next();
    Result<std::string> rest();

private:
    struct Converters;

    TextFile text_;
    std::unique_ptr<Converters> converters_;
    std::uint64_t offset_ = 0;
    std::int64_t line_ = 1;
};

}  // namespace posada::importing
