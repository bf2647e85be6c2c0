#include "http/openapi/examples.hpp"

#include <map>

#include "domain/embedded_file.hpp"
#include "domain/uuid.hpp"
#include "infra/crypto.hpp"

namespace posada::http {

std::span<const EmbeddedFile> recorded_answers();

std::string example_id(std::string_view field) {
    return Uuid::from_digest(crypto::digest("", {field.substr(0, field.find("Id"))}), Shard::catalogue).text();
}

json::Value example_of_parameter(std::string_view name, const json::Value& schema) {
    static const std::map<std::string_view, std::string_view> known{
        {"checkIn", "2030-01-15"}, {"checkOut", "2030-01-18"},
        {"date", "2030-01-15"},    {"from", "2030-01-15"},
        {"to", "2030-01-16"},      {"type", "posada.region.added.v1"},
        {"file", "SECRET.ics"},    {"hash", "HASH"},
        {"code", "SUMMER"},        {"name", "101"}};
    const auto* format = schema.find("format");
    return json::Value::string(format != nullptr && format->text == "uuid" ? example_id(name) : known.at(name));
}

json::Value with_example_ids(json::Value body, std::string_view field) {
    if (body.text == "ID") body.text = example_id(field);
    for (auto& child : body.children) child = with_example_ids(child, child.key.empty() ? field : child.key);
    return body;
}

const json::Value* recorded_answer(std::string_view operation_id) {
    static const auto answers = json::parse(recorded_answers().front().content).value();
    return answers.find(operation_id);
}

}  // namespace posada::http
