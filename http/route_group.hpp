#pragma once

#include "http/route.hpp"

namespace posada::http {

/// The input of a route that takes none, so that anything given is still refused.
struct NoInput {};
BOOST_DESCRIBE_STRUCT(NoInput, (), ())

/// Adds routes under one prefix to the table. A handler is a function
///
///     Result<Output> handler(Call&, const Input&)
///
/// Input is read from the query string for GET and DELETE, and otherwise from the JSON body.
/// Output is written as JSON, unless it is void or a Response, and may come inside an After. The OpenAPI document
/// is made from the same two types.
class RouteGroup {
public:
    RouteGroup(std::vector<Route>& table, std::string_view prefix, const Dialect& dialect = native_dialect())
        : table_(table), prefix_(prefix), dialect_(dialect) {}

    template <class Output, class Input>
    using Handler = Result<Output> (*)(Call&, const Input&);

    template <class Output, class Input>
    Route& get(std::string_view path, RouteOptions options, Handler<Output, Input> handler) {
        return with_query("GET", path, std::move(options), handler);
    }
    template <class Output, class Input>
    Route& remove(std::string_view path, RouteOptions options, Handler<Output, Input> handler) {
        return with_query("DELETE", path, std::move(options), handler);
    }
    template <class Output, class Input>
    Route& post(std::string_view path, RouteOptions options, Handler<Output, Input> handler) {
        return with_body("POST", path, std::move(options), handler);
    }
    template <class Output, class Input>
    Route& put(std::string_view path, RouteOptions options, Handler<Output, Input> handler) {
        return with_body("PUT", path, std::move(options), handler);
    }
    template <class Output, class Input>
    Route& patch(std::string_view path, RouteOptions options, Handler<Output, Input> handler) {
        return with_body("PATCH", path, std::move(options), handler);
    }

    /// Also for a POST or PUT whose body is a file, or that has none.
    template <class Output, class Input>
    Route& with_query(std::string_view method, std::string_view path, RouteOptions options,
                      Handler<Output, Input> handler) {
        auto& route = add<Output>(method, path, std::move(options));
        route.query_fields = [](json::Schemas& schemas) { return schemas.fields<Input>(json::Use::input); };
        route.handle = [handler, status = route.options.status](Call& call) -> Result<Response> {
            return respond(call, status, handler(call, TRY(call.query<Input>())));
        };
        return route;
    }

    /// Adds a route whose `handle` the caller sets.
    Route& add_bare(std::string_view method, std::string_view path, RouteOptions options);

private:
    template <class Output>
    struct Final {
        using Type = Output;
    };
    template <class Output>
    struct Final<After<Output>> : Final<Output> {};

    template <class Output, class Input>
    Route& with_body(std::string_view method, std::string_view path, RouteOptions options,
                     Handler<Output, Input> handler) {
        auto& route = add<typename Final<Output>::Type>(method, path, std::move(options));
        route.body_schema = [](json::Schemas& schemas) { return schemas.of<Input>(json::Use::input); };
        route.handle = [handler, status = route.options.status](Call& call) -> Result<Response> {
            const auto input = TRY(json::read<Input>(*TRY(body_alone(call)), {.now = call.services.clock()}));
            return respond(call, status, handler(call, input));
        };
        return route;
    }

    template <class Output>
    Route& add(std::string_view method, std::string_view path, RouteOptions options) {
        if (std::is_void_v<Output> && options.status == 0) options.status = 204;
        auto& route = add_bare(method, path, std::move(options));
        if constexpr (json::Described<Output>) {
            route.answer_schema = [](json::Schemas& schemas) { return schemas.of<Output>(json::Use::output); };
        }
        return route;
    }

    template <class Output>
    static Result<Response> respond(Call& call, int status, Result<Output> output) {
        if (!output) return std::unexpected(std::move(output).error());
        if constexpr (std::is_void_v<Output>) {
            return Response{.status = status};
        } else if constexpr (std::same_as<Output, Response>) {
            return output;
        } else {
            if constexpr (requires { output->version; }) tag(call, status, output->id.uuid, output->version);
            return Response::of("application/json", json::write(*output), status);
        }
    }

    template <class Output>
    static Result<Response> respond(Call& call, int status, Result<After<Output>> after) {
        if (!after) return std::unexpected(std::move(after).error());
        auto then = [status, draw = std::move(after->then)](Call& later, const commands::CommandResult& result) {
            return respond(later, status, draw(later, result));
        };
        call.sequel = {.command = std::move(after->command), .then = std::move(then)};
        return Response{};
    }

    static Result<const json::Value*> body_alone(Call& call);
    static void tag(Call& call, int status, Uuid id, Version version);

    std::vector<Route>& table_;
    std::string_view prefix_;
    const Dialect& dialect_;
};

}  // namespace posada::http
