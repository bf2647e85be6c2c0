#pragma once

#include <memory>

#include "workflows/imports/files/file.hpp"

namespace posada::importing {

/// A file whose encoding is known, by a name that ICU knows.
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

    /// Empty at the end. Fails, naming the line, at bytes that the encoding does not have.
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
