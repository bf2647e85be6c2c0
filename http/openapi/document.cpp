#include "http/openapi/document.hpp"

#include "domain/unicode.hpp"
#include "http/openapi/descriptions.hpp"
#include "http/openapi/examples.hpp"
#include "http/openapi/refusals.hpp"
#include "http/problem_response.hpp"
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
    "type": {"type": "string", "description": "The code as a URN, as RFC 9457 asks."},
    "title": {"type": "string", "description": "The code in words."},
    "status": {"type": "integer", "description": "The response's HTTP status."},
    "detail": {"type": "string", "description": "What is wrong, in English. Its wording may change."},
    "errors": {"type": "object", "additionalProperties": {"type": "array", "items": {"type": "string"}},
               "description": "The messages for each field that is wrong, by its path, such as `contact.email`."}
  }
})";

Value component(std::string_view kind, std::string_view name) {
    return Value::object().set("$ref", fmt::format("#/components/{}/{}", kind, name));
}

Value parameter(const json::Schemas::Field& field, std::string_view place, bool has_example) {
    const auto schema = json::Schemas::without_null(field.schema);
    auto described =
        Value::object().set("name", field.name).set("in", place).set("required", Value::boolean(field.required));
    described.set("description", field.description);
    if (has_example) described.set("example", example_of_parameter(field.name, schema));
    // An empty value counts as not given, since that is what a form sends for a blank field.
    if (!field.required) described.set("allowEmptyValue", Value::boolean(true));
    return described.set("schema", schema);
}

Value parameters_of(const Route& route, json::Schemas& schemas) {
    auto all = Value::array();
    for (const auto& segment : route.segments) {
        if (!segment.starts_with('{')) continue;
        const auto name = segment.substr(1, segment.size() - 2);
        const auto schema =
            name.ends_with("Id") ? schemas.of<Uuid>(json::Use::input) : schemas.of<std::string>(json::Use::input);
        all.push(parameter({.name = name, .schema = schema, .required = true, .description = description_in_path(name)},
                           "path", true));
    }
    if (route.query_fields != nullptr) {
        // A search or a report needs a spot or a lodging to be of use, though neither is required.
        for (const auto& field : route.query_fields(schemas))
            all.push(parameter(field, "query", field.required || (field.name == "spot" && route.method == "GET")));
    }
    if (route.method == "GET") return all.push(component("parameters", "Posada-Position"));
    all.push(component("parameters", "Idempotency-Key"));
    if (route.takes_if_match()) all.push(component("parameters", "If-Match"));
    return all;
}

Value binary_schema() {
    return Value::object().set("type", "string").set("format", "binary");
}

Value request_body_of(const Route& route, json::Schemas& schemas) {
    auto body = Value::object().set("required", Value::boolean(route.requires_body));
    for (const auto media_type : route.options.accepts) {
        auto& content = body["content"].set(media_type, Value::object())[media_type];
        // A generated client would encode a file as a JSON string if application/json had this schema too.
        if (media_type != "application/json")
            content.set("schema", binary_schema());
        else if (route.options.accepts.size() == 1)
            content.set("schema", Value::object().set("type", "object"));
    }
    if (route.body_schema != nullptr) body["content"]["application/json"].set("schema", route.body_schema(schemas));
    if (auto example = json::parse(route.options.example))
        body["content"]["application/json"].set("example", with_example_ids(*std::move(example)));
    return body;
}

/// Describes a response that its handler builds itself.
Value content_of(std::string_view media_type) {
    const auto typed = [](std::string_view type) { return Value::object().set("type", type); };
    if (media_type.ends_with("+json"))
        return Value::object().set("schema", typed("object")).set("example", Value::object());
    return Value::object().set("schema", media_type.starts_with("text/") ? typed("string") : binary_schema());
}

/// Adds a response for each status that the route refuses with. `x-codes` has the meaning of each of its codes.
void add_refusals(Value& responses, const Route& route) {
    for (const auto code : refusals_of(route)) {
        auto& response = responses[std::to_string(status_of(code))];
        auto& description = response["description"];
        description.kind = json::Kind::string;
        description.text += fmt::format("- `{}`: {}\n", to_text(code), meaning_of(code));
        response["x-codes"].set(to_text(code), meaning_of(code));
        response["content"]["application/problem+json"].set("schema", component("schemas", "Problem"));
    }
}

Value responses_of(const Route& route, std::string_view operation_id, json::Schemas& schemas) {
    auto success = Value::object().set("description", route.options.status == 204 ? "Done." : "The answer.");
    // JSON comes first, because it is the default and a generated client parses only the first type.
    if (route.response_schema != nullptr) {
        auto& content = success["content"]["application/json"].set("schema", route.response_schema(schemas));
        if (const auto* answer = recorded_answer(operation_id)) content.set("example", *answer);
    }
    for (const auto media_type : route.options.produces) success["content"].set(media_type, content_of(media_type));
    if (route.method != "GET" && !route.options.writes_vault) {
        success["headers"].set("Posada-Position", component("headers", "Posada-Position"));
    }
    auto responses = Value::object().set(std::to_string(route.options.status), std::move(success));
    add_refusals(responses, route);
    return responses.set("default", component("responses", "Problem"));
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
    const auto id = operation_id_of(route.method, path);
    auto operation = Value::object()
                         .set("operationId", id)
                         .set("summary", route.options.summary)
                         .set("description", fmt::format("For {}.", route.options.access.in_words()))
                         .set("parameters", parameters_of(route, schemas))
                         .set("responses", responses_of(route, id, schemas));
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
    json::Schemas schemas("#/components/schemas/", description_of);
    for (const auto& route : routes) {
        if (!route.path.starts_with(api_prefix)) continue;
        const auto path = route.path.substr(api_prefix.size());
        document["paths"][path].set(ascii_lower(route.method), operation_of(route, path, schemas));
    }

    auto problem = json::parse(problem_frame).value();
    problem["properties"].set("code",
                              schemas.of<Code>(json::Use::output)
                                  .set("description", "What kind of problem it is. Programs should go by this."));
    for (const auto code : {Code::method_not_allowed, Code::internal_error, Code::unavailable, Code::outcome_unknown})
        document["components"]["responses"]["Problem"]["x-codes"].set(to_text(code), meaning_of(code));
    document["components"].set("schemas", schemas.definitions());
    document["components"]["schemas"].set("Problem", std::move(problem));
    return document;
}

}  // namespace posada::http
