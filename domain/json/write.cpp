#include "domain/json/write.hpp"

#include <rapidjson/stringbuffer.h>
#include <rapidjson/writer.h>

#include <algorithm>
#include <array>
#include <utility>

namespace posada::json {
namespace {

bool needs_escapes(std::string_view text) {
    static constexpr auto special = [] {
        std::array<bool, 256> table{};
        std::fill_n(table.begin(), ' ', true);
        table['"'] = table['\\'] = true;
        return table;
    }();
    return std::ranges::any_of(text, [](unsigned char c) { return special[c]; });
}

}  // namespace

char* Writer::room_for(std::size_t size) {
    const auto start = text_.size();
    const bool has_comma = std::exchange(comma_due_, true);
    text_.resize(start + (has_comma ? 1 : 0) + size);
    if (has_comma) text_[start] = ',';
    return text_.end() - size;
}

void Writer::open(char bracket) {
    *room_for(1) = bracket;
    comma_due_ = false;
}

void Writer::close(char bracket) {
    text_.push_back(bracket);
    comma_due_ = true;
}

void Writer::key(std::string_view name) {
    string(name);
    text_.push_back(':');
    comma_due_ = false;
}

void Writer::plain_key(std::string_view name) {
    auto* quoted = room_for(name.size() + 3);
    *quoted = '"';
    std::string_view("\":").copy(quoted + 1 + name.copy(quoted + 1, name.size()), 2);
    comma_due_ = false;
}

void Writer::tree(const Value& value) {
    switch (value.kind) {
        case Kind::null: raw("null"); break;
        case Kind::boolean:
        case Kind::number: raw(value.text); break;
        case Kind::string: string(value.text); break;
        case Kind::array: write(value.children); break;
        case Kind::object:
            begin_object();
            for (const auto& child : value.children) member(child.key, child);
            end_object();
            break;
    }
}

void Writer::raw(std::string_view json) {
    // std::ranges::copy would go byte by byte, in g++ 12.
    json.copy(room_for(json.size()), json.size());
}

void Writer::string(std::string_view text) {
    if (needs_escapes(text)) {
        rapidjson::StringBuffer escaped;
        rapidjson::Writer<rapidjson::StringBuffer>(escaped).String(text.begin(),
                                                                   static_cast<rapidjson::SizeType>(text.size()));
        raw({escaped.GetString(), escaped.GetSize()});
        return;
    }
    auto* quoted = room_for(text.size() + 2);
    *quoted = '"';
    quoted[1 + text.copy(quoted + 1, text.size())] = '"';
}

void Writer::integer(std::int64_t number) {
    const fmt::format_int digits(number);
    raw({digits.data(), digits.size()});
}

void Writer::real(double number) {
    raw(fmt::format("{}", number));
}

}  // namespace posada::json
