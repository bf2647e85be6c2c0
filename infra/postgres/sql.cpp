#include "infra/postgres/sql.hpp"

namespace posada::pg {

Sql& Sql::add(const Sql& other) {
    append(other.text_, other.values_);
    return *this;
}

void Sql::append(std::string_view part, std::vector<Cell> values) {
    text_.append(" ").append(part);
    std::ranges::move(values, std::back_inserter(values_));
}

std::string Sql::text() const {
    std::string numbered;
    std::size_t start = 0;
    std::size_t count = 0;
    for (auto at = text_.find("{}"); at != std::string::npos; at = text_.find("{}", start)) {
        numbered.append(text_, start, at - start).append("$").append(std::to_string(++count));
        start = at + 2;
    }
    if (count != values_.size()) throw std::logic_error("a statement's places and values differ in number: " + text_);
    return numbered.append(text_, start);
}

std::string quote_name(std::string_view name) {
    std::string quoted = "\"";
    for (const char c : name) quoted.append(c == '"' ? 2 : 1, c);
    return quoted + '"';
}

}  // namespace posada::pg
