#pragma once

#include <boost/beast/core/error.hpp>
#include <boost/beast/http/error.hpp>
#include <boost/beast/http/status.hpp>

#include "domain/unicode.hpp"
#include "http/problem_response.hpp"

// How messages are delimited on the wire, and the responses to requests that are not. Only server.cpp may include this.

namespace posada::http::transport {

namespace beast = boost::beast;

inline Response protocol_error(int status, Code code, std::string detail) {
    auto problem =
        code == Code::invalid_request ? invalid("request", std::move(detail)) : refuse(code, std::move(detail));
    return problem_response(problem.error(), status);
}

/// The response to a read or parse error. There is none if the client has disconnected or timed out.
inline std::optional<Response> answer_to(beast::error_code error, std::size_t body_limit) {
    using beast::http::error::header_limit;
    if (error == header_limit || error == beast::http::error::buffer_overflow) {
        return protocol_error(431, Code::too_large, "The request's headers are too large.");
    }
    if (error == beast::http::error::body_limit) {
        return protocol_error(413, Code::too_large, fmt::format("The body must be at most {} bytes.", body_limit));
    }
    const bool malformed = error.category() == make_error_code(header_limit).category() &&
                           error != beast::http::error::end_of_stream && error != beast::http::error::partial_message;
    if (!malformed) return std::nullopt;
    return protocol_error(400, Code::invalid_request, fmt::format("must be HTTP/1.1 ({})", error.message()));
}

/// Refuses a body in an encoding that Posada does not decode. Beast would take it as no body, or as plain bytes.
inline std::optional<Response> refusal_of_encoding(const Headers& headers, bool is_http_1_0) {
    if (const auto coding = headers.find("Transfer-Encoding");
        coding && (is_http_1_0 || ascii_lower(*coding) != "chunked")) {
        // RFC 9112 6.3 asks for 400 where the end of the body cannot be found, and 6.1 for 501 otherwise.
        const bool has_end = !is_http_1_0 && ascii_lower(trim(split(*coding, ',').back())) == "chunked";
        return protocol_error(has_end ? 501 : 400, Code::invalid_request,
                              "must have no Transfer-Encoding other than chunked, and that only in HTTP/1.1");
    }
    const auto coding = ascii_lower(headers.find("Content-Encoding").value_or(""));
    const auto is_named = [&](std::string_view name) { return coding.contains(name); };
    if (std::ranges::none_of(std::array{"gzip", "deflate", "br", "zstd", "compress"}, is_named)) return std::nullopt;
    return protocol_error(415, Code::unsupported_media_type, "The body must be sent without a Content-Encoding.");
}

struct Framing {
    bool keep_alive = false;
    bool head_only = false;
    /// HTTP/1.0 has no chunks, so there a streamed body ends where the connection does.
    bool chunked = true;
};

inline std::string message_of(const Response& response, Framing framing = {}) {
    const auto reason = beast::http::obsolete_reason(beast::http::int_to_status(response.status));
    std::string message;
    message.reserve(512 + response.body.size());
    fmt::format_to(std::back_inserter(message), "HTTP/1.1 {} {}\r\n", response.status, std::string_view(reason));
    for (const auto& [name, value] : response.headers) {
        const auto start = std::ssize(message.append(name).append(": "));
        message += value;
        const auto breaks_line = [](char c) { return c == '\r' || c == '\n' || c == '\0'; };
        message.erase(std::remove_if(message.begin() + start, message.end(), breaks_line), message.end());
        message += "\r\n";
    }
    if (response.stream) {
        if (framing.chunked) message += "Transfer-Encoding: chunked\r\n";
    } else if (response.status != 204 && response.status != 304) {
        message.append("Content-Length: ").append(std::to_string(response.body.size())).append("\r\n");
    }
    message += framing.keep_alive ? "Connection: keep-alive\r\n\r\n" : "Connection: close\r\n\r\n";
    if (!framing.head_only) message += response.body;
    return message;
}

inline std::string as_chunk(const Chunk& chunk) {
    auto framed = chunk.data.empty() ? std::string() : fmt::format("{:x}\r\n{}\r\n", chunk.data.size(), chunk.data);
    if (chunk.then == Chunk::Then::end) framed += "0\r\n\r\n";
    return framed;
}

}  // namespace posada::http::transport
