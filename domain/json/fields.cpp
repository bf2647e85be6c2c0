#include "domain/json/fields.hpp"

#include <cctype>
#include <utility>

namespace posada::json {

std::string camel_case(std::string_view snake_case) {
    std::string name;
    bool capital = false;
    for (const char c : snake_case) {
        if (c != '_') name += capital ? static_cast<char>(std::toupper(c)) : c;
        capital = c == '_';
    }
    return name;
}

}  // namespace posada::json
