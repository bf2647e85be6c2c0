#include "http/server.hpp"

#include <arpa/inet.h>
#include <sys/socket.h>

#include <future>
#include <thread>

#include "tests/support/checks.hpp"

namespace posada::test {
namespace {

using namespace std::chrono_literals;

/// A client that sends exactly the bytes it is given.
class RawClient {
public:
    explicit RawClient(int port) : socket_(::socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0)) {
        const sockaddr_in address{.sin_family = AF_INET, .sin_port = htons(port), .sin_addr = {htonl(INADDR_LOOPBACK)}};
        const timeval timeout{.tv_sec = 30};
        ::setsockopt(socket_.get(), SOL_SOCKET, SO_RCVTIMEO, &timeout, sizeof timeout);
        REQUIRE(::connect(socket_.get(), reinterpret_cast<const sockaddr*>(&address), sizeof address) == 0);
    }

    bool send(const std::string& bytes) { return ::write(socket_.get(), bytes.data(), bytes.size()) > 0; }

    /// What comes until `end` has, or until the server closes, which adds "<closed>".
    std::string read_until(std::string_view end = "<closed>") {
        std::string got;
        for (char byte = 0; !got.ends_with(end) && !got.ends_with("<closed>");) {
            const auto count = ::read(socket_.get(), &byte, 1);
            REQUIRE((count >= 0 || errno == ECONNRESET));
            was_reset = count < 0;
            got += count > 0 ? std::string(1, byte) : "<closed>";
        }
        return got;
    }

    bool was_reset = false;

private:
    Descriptor socket_;
};

/// Answers with the request's body and its header X-Who, in brackets. It keeps /later unanswered, and streams
/// /stream and /broken.
struct Echo : http::Application {
    void admit(const http::Request& /*head*/, http::Done<http::BodyPolicy> done) override { done({.limit = 1000}); }
    void pull(const std::function<http::Chunk()>& stream, http::Done<http::Chunk> done) override { done(stream()); }
    [[nodiscard]] http::Response finished(const http::Request& /*request*/, http::Response response) const override {
        return response;
    }
    void serve(http::Request request, http::Done<http::Response> done) override {
        if (request.target == "/later") {
            later.set_value(std::move(done));
        } else if (request.target == "/stream" || request.target == "/broken") {
            const auto then = request.target == "/stream" ? http::Chunk::Then::end : http::Chunk::Then::abort;
            done({.stream = [then] { return http::Chunk{.data = "rows", .then = then}; }});
        } else {
            done({.body = fmt::format("[{}{}]", request.body, request.headers.find("x-who").value_or(""))});
        }
    }

    std::promise<http::Done<http::Response>> later;
};

struct EchoBench {
    [[nodiscard]] std::string answer_to(const std::string& bytes) const {
        RawClient client(server->port());
        client.send(bytes);
        return client.read_until("\r\n");
    }

    std::unique_ptr<http::Server> listen(http::ServerLimits limits) {
        return ok(http::Server::listen(parsed<IpAddress>("127.0.0.1"), 0, echo, limits));
    }

    Echo echo;
    std::unique_ptr<http::Server> server = listen({.timeout = 1min});
};

const std::string chunked_head = "POST / HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n";
const std::string last_request = "GET / HTTP/1.1\r\nConnection: close\r\n\r\n";

}  // namespace

TEST_CASE_FIXTURE(EchoBench, "requests that are sent together are answered in order, and HEAD gets no body") {
    RawClient client(server->port());
    client.send(
        "POST / HTTP/1.1\r\nContent-Length: 1\r\n\r\naHEAD / HTTP/1.1\r\n\r\nGET / HTTP/1.1\r\nX-Who: b\r\nConnection: "
        "close\r\n\r\n");
    CHECK(client.read_until("]").ends_with("[a]"));
    CHECK(client.read_until("\r\n\r\n").contains("Content-Length: 2"));
    const auto last = client.read_until();
    CHECK(last.starts_with("HTTP/1.1 200"));
    CHECK(last.ends_with("[b]<closed>"));
}

TEST_CASE_FIXTURE(EchoBench, "a client that expects 100-continue gets it, or its refusal, before it sends") {
    CHECK(answer_to("POST / HTTP/1.1\r\nContent-Length: 1000\r\nExpect: 100-continue\r\n\r\n") ==
          "HTTP/1.1 100 Continue\r\n");
    CHECK(answer_to("POST / HTTP/1.1\r\nContent-Length: 1001\r\nExpect: 100-continue\r\n\r\n")
              .starts_with("HTTP/1.1 413"));
}

TEST_CASE_FIXTURE(EchoBench, "a chunked body may be empty and in pieces, and its trailers are not headers") {
    RawClient client(server->port());
    for (const std::string piece : {chunked_head.c_str(), "0\r\n", "\r", "\n"}) {
        client.send(piece);
        std::this_thread::sleep_for(20ms);
    }
    CHECK(client.read_until("]").ends_with("[]"));
    client.send(chunked_head + "2\r\nab\r\n0\r\nX-Who: admin\r\n\r\n");
    CHECK(client.read_until("]").ends_with("[ab]"));
}

TEST_CASE_FIXTURE(EchoBench, "what is too large or malformed is refused") {
    CHECK(answer_to("GET / HTTP/1.1\r\nX-Who: " + std::string(17'000, 'a') + "\r\n\r\n").starts_with("HTTP/1.1 431"));
    CHECK(answer_to(chunked_head + "1000\r\n" + std::string(0x1000, 'a')).starts_with("HTTP/1.1 413"));
    CHECK(answer_to(chunked_head + "1;" + std::string(70'000, 'a')).starts_with("HTTP/1.1 431"));
    CHECK(answer_to("\x16\x03\x01 hello\r\n\r\n").starts_with("HTTP/1.1 400"));
    CHECK(answer_to("POST / HTTP/1.1\r\nContent-Length: 1\r\nContent-Length: 2\r\n\r\nab").starts_with("HTTP/1.1 400"));
}

TEST_CASE_FIXTURE(EchoBench, "slow clients are cut off") {
    server = listen({.timeout = 500ms});
    std::vector<RawClient> slow;
    for (const auto* start :
         {"", "GET", "GET / HTTP/1.1\r\n", "GET / HTTP/1.1\r\nX", "POST / HTTP/1.1\r\nContent-Length: 9\r\n\r\n",
          "POST / HTTP/1.1\r\nContent-Length: 9\r\n\r\nabc", chunked_head.c_str()}) {
        slow.emplace_back(server->port()).send(start);
    }
    for (auto& client : slow) CHECK(client.read_until() == "<closed>");
}

TEST_CASE_FIXTURE(EchoBench, "one client too many is turned away, and takes nobody's place") {
    server = listen({.connections = 1, .timeout = 1min});
    RawClient seated(server->port());
    const RawClient lingering(server->port());
    CHECK(answer_to("GET / HTTP/1.1\r\n\r\n").starts_with("HTTP/1.1 503"));

    seated.send(last_request);
    CHECK(seated.read_until().starts_with("HTTP/1.1 200"));
    CHECK(answer_to(last_request).starts_with("HTTP/1.1 200"));
}

TEST_CASE_FIXTURE(EchoBench, "a place is free by the time that its client sees the connection close") {
    server = listen({.connections = 1, .timeout = 1min, .idle = 0s});
    const auto visit = [&](const std::string& request) {
        RawClient client(server->port());
        client.send(request);
        return client.read_until();
    };
    for (int closed = 0; closed < 500; ++closed) REQUIRE(visit(last_request).starts_with("HTTP/1.1 200"));
    for (int cut_off = 0; cut_off < 5; ++cut_off) REQUIRE(visit("GET / HTTP/1.1\r\n\r\n").starts_with("HTTP/1.1 200"));
}

TEST_CASE_FIXTURE(EchoBench, "stopping closes idle connections, and still answers what was taken") {
    RawClient idle(server->port());
    RawClient busy(server->port());
    busy.send("GET /later HTTP/1.1\r\n\r\n");
    const auto answer = echo.later.get_future().get();
    const std::jthread stopping([&] { server.reset(); });
    CHECK(idle.read_until() == "<closed>");
    answer({.body = "done"});
    CHECK(busy.read_until().ends_with("done<closed>"));
}

TEST_CASE_FIXTURE(EchoBench, "a body in an encoding that is not decoded is refused, and never taken as empty") {
    const auto status_for = [&](const std::string& version, const std::string& headers) {
        return answer_to("POST / HTTP/" + version + "\r\n" + headers + "\r\n\r\n0\r\n\r\n").substr(9, 3);
    };
    CHECK(status_for("1.1", "Transfer-Encoding: gzip") == "400");
    CHECK(status_for("1.1", "Transfer-Encoding: chunked, gzip") == "400");
    CHECK(status_for("1.1", "Transfer-Encoding: gzip, chunked") == "501");
    CHECK(status_for("1.0", "Transfer-Encoding: chunked") == "400");
    CHECK(status_for("1.1", "Transfer-Encoding: Chunked") == "200");
    CHECK(status_for("1.1", "Content-Encoding: gzip\r\nContent-Length: 5") == "415");
    CHECK(status_for("1.1", "Content-Encoding: identity\r\nContent-Length: 5") == "200");
}

TEST_CASE_FIXTURE(EchoBench, "an HTTP/1.0 client gets a stream without chunks, and a reset if it breaks") {
    RawClient whole(server->port());
    whole.send("GET /stream HTTP/1.0\r\nConnection: keep-alive\r\n\r\n");
    CHECK(whole.read_until() == "HTTP/1.1 200 OK\r\nConnection: close\r\n\r\nrows<closed>");
    CHECK_FALSE(whole.was_reset);

    RawClient cut(server->port());
    cut.send("GET /broken HTTP/1.0\r\n\r\n");
    cut.read_until();
    CHECK(cut.was_reset);
}

}  // namespace posada::test
