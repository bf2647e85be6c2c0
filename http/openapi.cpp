#include "http/openapi.hpp"

#include "domain/unicode.hpp"
#include "http/openapi_examples.hpp"
#include "http/routes.hpp"

namespace posada::http {
namespace {

using json::Value;

constexpr std::string_view document_frame = R"({
  "openapi": "3.1.0",
  "info": {
    "title": "Posada",
    "description": "Search, book and run lodgings. Dates are YYYY-MM-DD at the lodging, instants are RFC 3339, and money is a decimal string beside a currency. An unknown field is an error.",
    "license": {"name": "MIT", "identifier": "MIT"}
  },
  "servers": [{"url": "/api/v1"}],
  "paths": {},
  "components": {
    "securitySchemes": {
      "bearer": {"type": "http", "scheme": "bearer", "description": "A login token, an API key, or a guest's reservation code."}
    },
    "parameters": {
      "Idempotency-Key": {"name": "Idempotency-Key", "in": "header", "schema": {"type": "string", "minLength": 1, "maxLength": 255},
                          "description": "A repeat of an accepted request with the same key gets the first answer."},
      "If-Match": {"name": "If-Match", "in": "header", "schema": {"type": "string"},
                   "description": "The ETag that the resource must still have."},
      "Posada-Position": {"name": "Posada-Position", "in": "header", "schema": {"type": "string", "examples": ["0:1"]},
                          "description": "From the answer to a write: this read will see that write."}
    },
    "headers": {
      "Posada-Position": {"schema": {"type": "string"},
                          "description": "If it wrote to the log: send this with a read, on any node, to see the write."}
    },
    "responses": {
      "Problem": {"description": "A refusal or a failure. `code` is stable.",
                  "content": {"application/problem+json": {
                    "schema": {"$ref": "#/components/schemas/Problem"},
                    "example": {"type": "urn:posada:problem:invalid_request", "title": "Invalid request", "status": 400,
                                "code": "invalid_request", "detail": "checkOut must be after checkIn",
                                "errors": {"checkOut": ["must be after checkIn"]}}}}}
    }
  }
})";

constexpr std::string_view problem_frame = R"({
  "type": "object",
  "required": ["type", "title", "status", "code", "detail"],
  "properties": {
    "type": {"type": "string"}, "title": {"type": "string"}, "status": {"type": "integer"}, "detail": {"type": "string"},
    "errors": {"type": "object", "additionalProperties": {"type": "array", "items": {"type": "string"}}}
  }
})";

Value component(std::string_view kind, std::string_view name) {
    return Value::object().set("$ref", fmt::format("#/components/{}/{}", kind, name));
}

Value parameter(std::string_view name, std::string_view place, Value schema, bool required) {
    auto described = Value::object().set("name", name).set("in", place).set("required", Value::boolean(required));
    if (const auto meaning = meaning_of_parameter(name); !meaning.empty()) described.set("description", meaning);
    if (required) described.set("example", example_of(schema, Value::object(), name));
    // An empty value counts as not given, since that is what a form sends for a blank field.
    if (!required) described.set("allowEmptyValue", Value::boolean(true));
    return described.set("schema", std::move(schema));
}

Value parameters_of(const Route& route, json::Schemas& schemas) {
    auto all = Value::array();
    for (const auto& segment : route.segments) {
        if (!segment.starts_with('{')) continue;
        auto schema =
            segment.ends_with("Id}") ? schemas.of<Uuid>(json::Use::input) : schemas.of<std::string>(json::Use::input);
        all.push(parameter(segment.substr(1, segment.size() - 2), "path", std::move(schema), true));
    }
    if (route.query_fields != nullptr) {
        for (const auto& field : route.query_fields(schemas)) {
            all.push(parameter(field.name, "query", json::Schemas::without_null(field.schema), field.required));
        }
    }
    if (route.method == "GET") return all.push(component("parameters", "Posada-Position"));
    all.push(component("parameters", "Idempotency-Key"));
    if (route.path.contains('{') && !route.options.writes_vault) all.push(component("parameters", "If-Match"));
    return all;
}

Value binary_schema() {
    return Value::object().set("type", "string").set("format", "binary");
}

Value request_body_of(const Route& route, json::Schemas& schemas) {
    auto body = Value::object().set("required", Value::boolean(true));
    for (const auto media_type : route.options.accepts) {
        auto& content = body["content"].set(media_type, Value::object())[media_type];
        // A generated client would encode a file as a JSON string if application/json had this schema too.
        if (media_type != "application/json") content.set("schema", binary_schema());
    }
    if (route.body_schema != nullptr) {
        auto& content = body["content"]["application/json"].set("schema", route.body_schema(schemas));
        if (auto example = json::parse(route.options.example)) content.set("example", *std::move(example));
    }
    return body;
}

/// Describes a response that its handler builds itself.
Value content_of(std::string_view media_type) {
    const auto typed = [](std::string_view type) { return Value::object().set("type", type); };
    if (media_type.ends_with("+json"))
        return Value::object().set("schema", typed("object")).set("example", Value::object());
    return Value::object().set("schema", media_type.starts_with("text/") ? typed("string") : binary_schema());
}

Value responses_of(const Route& route, json::Schemas& schemas) {
    auto success = Value::object().set("description", route.options.status == 204 ? "Done." : "The answer.");
    // JSON comes first, because it is the default and a generated client parses only the first type.
    if (route.response_schema != nullptr) {
        const auto schema = route.response_schema(schemas);
        success["content"]["application/json"]
            .set("schema", schema)
            .set("example", example_of(schema, schemas.definitions()));
    }
    for (const auto media_type : route.options.produces) success["content"].set(media_type, content_of(media_type));
    if (route.method != "GET" && !route.options.writes_vault) {
        success["headers"].set("Posada-Position", component("headers", "Posada-Position"));
    }
    return Value::object()
        .set(std::to_string(route.options.status), std::move(success))
        .set("default", component("responses", "Problem"));
}

/// `GET /lodgings/{lodgingId}/reviews` gives `getLodgingsByLodgingIdReviews`.
std::string operation_id_of(std::string_view method, std::string_view path) {
    auto words = ascii_lower(method);
    for (const char c : path) {
        if (c == '{') words += "by_";
        if (c != '{' && c != '}') words += std::isalnum(c) != 0 ? c : '_';
    }
    return json::camel_case(words);
}

Value callers_of(const Access& access) {
    if (access.anonymous) return Value::array().push(Value::string("anyone"));
    auto callers = Value::array();
    if (access.guest) callers.push(Value::string("guest"));
    if (access.analyst) callers.push(Value::string("analyst"));
    if (access.manager) callers.push(Value::string("manager"));
    if (access.admin) callers.push(Value::string("admin"));
    return callers;
}

Value operation_of(const Route& route, std::string_view path, json::Schemas& schemas) {
    auto operation = Value::object()
                         .set("operationId", operation_id_of(route.method, path))
                         .set("summary", route.options.summary)
                         .set("description", fmt::format("For {}.", route.options.access.in_words()))
                         .set("parameters", parameters_of(route, schemas))
                         .set("responses", responses_of(route, schemas));
    operation.set("x-access", callers_of(route.options.access));
    operation["tags"].push(Value::string(split(path, '/').at(1)));
    if (route.options.access.anonymous) operation["security"].push(Value::object());
    operation["security"].push(Value::object().set("bearer", Value::array()));
    if (route.body_schema != nullptr || !route.options.accepts.empty())
        operation.set("requestBody", request_body_of(route, schemas));
    return operation;
}

}  // namespace

Value openapi_document(std::span<const Route> routes) {
    auto document = json::parse(document_frame).value();
    document["info"].set("version", POSADA_VERSION);
    json::Schemas schemas("#/components/schemas/");
    for (const auto& route : routes) {
        if (!route.path.starts_with(api_prefix)) continue;
        const auto path = route.path.substr(api_prefix.size());
        document["paths"][path].set(ascii_lower(route.method), operation_of(route, path, schemas));
    }

    auto problem = json::parse(problem_frame).value();
    problem["properties"].set("code", schemas.of<Code>(json::Use::output));
    document["components"].set("schemas", schemas.definitions());
    document["components"]["schemas"].set("Problem", std::move(problem));
    return document;
}

}  // namespace posada::http
