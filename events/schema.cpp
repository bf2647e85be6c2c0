#include "events/schema.hpp"

#include "domain/json/schema.hpp"
#include "events/envelope.hpp"

namespace posada {
namespace {

json::Value schema_around(std::string_view type, json::Value data, json::Schemas& schemas) {
    using json::Value;
    auto schema = Value::object()
                      .set("$schema", "https://json-schema.org/draft/2020-12/schema")
                      .set("title", type)
                      .set("type", "object");
    auto fields = schemas.fields<Envelope>(json::Use::stored);
    fields.push_back({.name = "data", .schema = std::move(data), .required = true});
    for (auto& field : fields) {
        schema["properties"].set(field.name, std::move(field.schema));
        if (field.required) schema["required"].push(Value::string(field.name));
    }
    schema["properties"]["specversion"].set("const", Envelope{}.specversion);
    schema["properties"]["type"].set("const", type);
    return schema.set("$defs", schemas.definitions());
}

}  // namespace

Result<json::Value> event_schema(std::string_view type) {
    json::Schemas schemas("#/$defs/");
    std::optional<json::Value> data;
    boost::mp11::mp_for_each<boost::mp11::mp_transform<std::type_identity, boost::mp11::mp_rename<Fact, std::tuple>>>(
        [&]<class T>(std::type_identity<T>) {
            if (T::type == type) data = schemas.of<T>(json::Use::stored);
        });
    if (!data) return refuse(Code::not_found, "No event type has that name.");
    return schema_around(type, *std::move(data), schemas);
}

}  // namespace posada
