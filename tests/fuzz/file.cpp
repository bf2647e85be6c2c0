#include <cstdint>

#include "tests/fuzz/read_all.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    posada::test::read_all({reinterpret_cast<const char*>(data), size});
    return 0;
}
