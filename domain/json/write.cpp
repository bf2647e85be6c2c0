#include "domain/json/write.hpp"

#include <rapidjson/stringbuffer.h>
#include <rapidjson/writer.h>

#include <algorithm>
#include <array>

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

struct Writer::Output {
    rapidjson::StringBuffer buffer{nullptr, 1024};
    rapidjson::Writer<rapidjson::StringBuffer> json{buffer};

    /// Room for a value of that size, after its comma or colon. RapidJSON itself would copy it byte by byte.
    char* room_for(std::size_t size) {
        json.RawValue("", 0, rapidjson::kStringType);
        return buffer.Push(size);
    }
};

Writer::Writer(Nulls nulls) : output_(std::make_unique<Output>()), nulls_(nulls) {}
Writer::~Writer() = default;

void Writer::begin_object() {
    output_->json.StartObject();
}

void Writer::end_object() {
    output_->json.EndObject();
}

void Writer::begin_array() {
    output_->json.StartArray();
}

void Writer::end_array() {
    output_->json.EndArray();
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
    std::ranges::copy(json, output_->room_for(json.size()));
}

void Writer::string(std::string_view text) {
    if (needs_escapes(text)) {
        output_->json.String(text.begin(), static_cast<rapidjson::SizeType>(text.size()));
        return;
    }
    auto* quoted = output_->room_for(text.size() + 2);
    *quoted = '"';
    *std::ranges::copy(text, quoted + 1).out = '"';
}

void Writer::integer(std::int64_t number) {
    output_->json.Int64(number);
}

void Writer::real(double number) {
    raw(fmt::format("{}", number));
}

std::string Writer::take() {
    return {output_->buffer.GetString(), output_->buffer.GetSize()};
}

}  // namespace posada::json
