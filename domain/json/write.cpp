#include "domain/json/write.hpp"

#include <rapidjson/stringbuffer.h>
#include <rapidjson/writer.h>

namespace posada::json {

struct Writer::Output {
    rapidjson::StringBuffer buffer{nullptr, 1024};
    rapidjson::Writer<rapidjson::StringBuffer> json{buffer};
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
    output_->json.RawValue(json.begin(), json.size(), rapidjson::kObjectType);
}

void Writer::string(std::string_view text) {
    output_->json.String(text.empty() ? "" : text.begin(), static_cast<rapidjson::SizeType>(text.size()));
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
