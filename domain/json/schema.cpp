#include "domain/json/schema.hpp"

#include <boost/core/demangle.hpp>

#include <stdexcept>

namespace posada::json {

Value Schemas::without_null(const Value& schema) {
    const auto* choices = schema.find("anyOf");
    return choices != nullptr ? choices->children.front() : schema;
}

void Schemas::append(std::vector<Field>& all, const std::type_info& owner, const char* name, Value schema,
                     bool required) const {
    all.push_back({.name = camel_case(name),
                   .schema = std::move(schema),
                   .required = required,
                   .description = describe_ != nullptr ? describe_(owner, name) : ""});
}

Value Schemas::typed(std::string_view type) {
    return Value::object().set("type", type);
}

Value Schemas::nullable(Value schema) {
    return Value::object().set("anyOf", Value::array().push(std::move(schema)).push(typed("null")));
}

Value Schemas::text(const TextShape& shape, Use use) {
    auto schema = typed("string");
    if (shape.numeric && use == Use::input) {
        schema.set("type", Value::array().push(Value::string("string")).push(Value::string("number")));
    }
    if (!shape.format.empty()) schema.set("format", shape.format);
    if (!shape.pattern.empty()) schema.set("pattern", shape.pattern);
    if (shape.min_length > 0) schema.set("minLength", Value::number(static_cast<std::int64_t>(shape.min_length)));
    if (shape.max_length > 0) schema.set("maxLength", Value::number(static_cast<std::int64_t>(shape.max_length)));
    for (const auto choice : shape.choices) schema["enum"].push(Value::string(choice));
    if (!shape.example.empty()) schema["examples"].push(Value::string(shape.example));
    return schema;
}

Value Schemas::list(Value item, std::optional<Bounds> bounds) {
    auto schema = typed("array").set("items", std::move(item));
    if (bounds) schema.set("minItems", Value::number(bounds->min)).set("maxItems", Value::number(bounds->max));
    return schema;
}

Value Schemas::count(Bounds bounds) {
    return typed("integer").set("minimum", Value::number(bounds.min)).set("maximum", Value::number(bounds.max));
}

Value Schemas::object(std::vector<Field> fields, Use use) {
    auto schema = typed("object").set("properties", Value::object());
    for (auto& field : fields) {
        if (!field.description.empty()) field.schema.set("description", field.description);
        schema["properties"].set(field.name, std::move(field.schema));
        if (field.required) schema["required"].push(Value::string(field.name));
    }
    if (use == Use::input) schema.set("additionalProperties", Value::boolean(false));
    return schema;
}

Value Schemas::define(const std::type_info& type, Use use, Value schema) {
    auto name = boost::core::demangle(type.name());
    if (name.contains('<')) return schema;  // an instance of a template has no name worth showing
    name.erase(0, name.rfind(':') + 1);
    if (use == Use::input) name += "Input";

    schema.key = name;
    if (const auto* earlier = definitions_.find(name); earlier != nullptr && *earlier != schema) {
        throw std::logic_error("two different structs are named " + name);
    }
    definitions_.set(name, std::move(schema));
    return Value::object().set("$ref", location_ + name);
}

}  // namespace posada::json
