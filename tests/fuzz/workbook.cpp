#include "tests/workflows/imports/workbook.hpp"

#include "domain/unicode.hpp"
#include "tests/fuzz/read_all.hpp"

/// The input's lines are a sheet, its shared strings and its styles: a checksum would stop a mutated archive at the
/// door.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    auto parts = posada::split({reinterpret_cast<const char*>(data), size}, '\n');
    parts.resize(3);
    const posada::test::WorkbookParts book{
        .sheets = {std::string(parts[0])}, .strings = std::string(parts[1]), .styles = std::string(parts[2])};
    posada::test::read_all(book.bytes());
    return 0;
}
