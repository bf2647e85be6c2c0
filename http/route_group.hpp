#pragma once

#include "http/route.hpp"

namespace posada::http {

/// The input of a route that takes none, so that any parameter is still rejected as unknown.
struct NoInput {};
BOOST_DESCRIBE_STRUCT(NoInput, (), ())

/// An input that says so may come with no body at all.
template <class Input>
concept OptionalBody = Input::may_be_left_out;

/// Adds routes under one prefix to the table. A handler has one of two forms:
///
///     Result<Output> handler(Call&, const Input&)                   runs on a worker, and may wait
///     Result<Next<Output>> handler(NonBlockingCall&, const Input&)  cannot wait; see http/next.hpp
///
/// Input is read from the query string for GET and DELETE, and otherwise from the JSON body. Output is written as
/// JSON, unless it is void or a Response. The OpenAPI document is made from the same two types.
class RouteGroup {
public:
    RouteGroup(std::vector<Route>& table, std::string_view prefix, const Dialect& dialect = native_dialect())
        : table_(table), prefix_(prefix), dialect_(dialect) {}

    template <class Output, class Input>
    using Handler = Result<Output> (*)(Call&, const Input&);
    template <class Output, class Input>
    using NonBlockingHandler = Result<Next<Output>> (*)(NonBlockingCall&, const Input&);

    Route& get(std::string_view path, RouteOptions options, auto handler) {
        return with_query("GET", path, std::move(options), handler);
    }
    Route& remove(std::string_view path, RouteOptions options, auto handler) {
        return with_query("DELETE", path, std::move(options), handler);
    }
    Route& post(std::string_view path, RouteOptions options, auto handler) {
        return with_body("POST", path, std::move(options), handler);
    }
    Route& put(std::string_view path, RouteOptions options, auto handler) {
        return with_body("PUT", path, std::move(options), handler);
    }
    Route& patch(std::string_view path, RouteOptions options, auto handler) {
        return with_body("PATCH", path, std::move(options), handler);
    }

    /// Adds a route whose Input comes from the query string. It also suits a POST or PUT with a file or no body.
    template <class Returned, class AnyCall, class Input>
    Route& with_query(std::string_view method, std::string_view path, RouteOptions options,
                      Returned (*handler)(AnyCall&, const Input&)) {
        auto& route = add(method, path, std::move(options), handler, read_query<Input>);
        route.query_fields = [](json::Schemas& schemas) { return schemas.fields<Input>(json::Use::input); };
        return route;
    }

    /// Adds a route whose `handle` the caller sets.
    Route& add_bare(std::string_view method, std::string_view path, RouteOptions options);

private:
    template <class Input>
    using InputReader = Result<Input> (*)(NonBlockingCall&);

    template <class Input>
    static Result<Input> read_query(NonBlockingCall& call) {
        return call.query<Input>();
    }

    template <class Input>
    static Result<Input> read_body(NonBlockingCall& call) {
        TRY(call.query<NoInput>());
        if constexpr (OptionalBody<Input>) {
            if (call.request.body.empty()) return Input{};
        }
        return json::read<Input>(*TRY(call.body()), {.now = call.now(), .from_traveller = !call.caller.staff});
    }

    template <class Returned, class AnyCall, class Input>
    Route& with_body(std::string_view method, std::string_view path, RouteOptions options,
                     Returned (*handler)(AnyCall&, const Input&)) {
        auto& route = add(method, path, std::move(options), handler, read_body<Input>);
        route.body_schema = [](json::Schemas& schemas) { return schemas.of<Input>(json::Use::input); };
        route.requires_body = !OptionalBody<Input>;
        return route;
    }

    template <class Output, class Input>
    Route& add(std::string_view method, std::string_view path, RouteOptions options, Handler<Output, Input> handler,
               InputReader<Input> read_input) {
        auto& route = add_answering<Output>(method, path, std::move(options));
        route.handle = [=, status = route.options.status](Call& call) -> Result<Response> {
            return respond(call, status, handler(call, TRY(read_input(call))));
        };
        return route;
    }

    template <class Output, class Input>
    Route& add(std::string_view method, std::string_view path, RouteOptions options,
               NonBlockingHandler<Output, Input> handler, InputReader<Input> read_input) {
        auto& route = add_answering<Output>(method, path, std::move(options));
        route.start = [=, status = route.options.status](NonBlockingCall& call) -> Result<Next<Response>> {
            return with_response(call, status, TRY(handler(call, TRY(read_input(call)))));
        };
        return route;
    }

    template <class Output>
    Route& add_answering(std::string_view method, std::string_view path, RouteOptions options) {
        if (std::is_void_v<Output> && options.status == 0) options.status = 204;
        auto& route = add_bare(method, path, std::move(options));
        if constexpr (json::Described<Output>) {
            route.response_schema = [](json::Schemas& schemas) { return schemas.of<Output>(json::Use::output); };
        }
        return route;
    }

    template <class Output>
    static Result<Response> respond(NonBlockingCall& call, int status, Result<Output> output) {
        if (!output) return std::unexpected(std::move(output).error());
        if constexpr (std::is_void_v<Output>) {
            return Response{.status = status};
        } else if constexpr (std::same_as<Output, Response>) {
            return output;
        } else {
            return json_response(call, status, *output);
        }
    }

    /// Wraps a handler's steps so that the last step's output is converted to a Response.
    template <class Output>
    static Next<Response> with_response(NonBlockingCall& call, int status, Next<Output> next) {
        if (auto* on_worker = std::get_if<OnWorker<Output>>(&next)) {
            return OnWorker<Response>{[status, step = std::move(on_worker->step)](Call& later) {
                return respond(later, status, step(later));
            }};
        }
        if (auto* after = std::get_if<AfterCommand<Output>>(&next)) {
            auto step = [status, own = std::move(after->step)](
                            NonBlockingCall& later, const commands::CommandResult& result) -> Result<Next<Response>> {
                return with_response(later, status, TRY(own(later, result)));
            };
            return AfterCommand<Response>{.command = std::move(after->command), .step = std::move(step)};
        }
        return json_response(call, status, std::get<Output>(next));
    }

    static Response json_response(NonBlockingCall& call, int status, const auto& output) {
        if constexpr (requires { output.version; }) add_resource_headers(call, status, output.id.uuid, output.version);
        return Response::of("application/json", json::write(output), status);
    }

    /// Adds ETag, and also Location if the resource is new.
    static void add_resource_headers(NonBlockingCall& call, int status, Uuid id, Version version);

    std::vector<Route>& table_;
    std::string_view prefix_;
    const Dialect& dialect_;
};

}  // namespace posada::http
