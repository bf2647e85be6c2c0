#pragma once

#include <string>

namespace posada::test {

/// Reads the bytes as lodgings and as reservations, as far as they can be. Aborts if a text that came through could
/// not be stored.
void read_all(const std::string& bytes);

}  // namespace posada::test
