#pragma once

#include <map>
#include <mutex>

#include "http/server.hpp"

namespace posada::test {

/// An HTTP server on loopback that records its requests. Each path responds with 204 until `answer` changes that.
class WebReceiver final : private http::Application {
public:
    explicit WebReceiver(std::string_view address = "127.0.0.1");
    ~WebReceiver() override;

    [[nodiscard]] int port() const { return server_->port(); }
    [[nodiscard]] std::string url(std::string_view path) const;

    void answer(const std::string& path, http::Response response);
    /// Holds the path's requests without responding, until `answer` is called for it.
    void hang(const std::string& path) { answer(path, {.status = 0}); }

    [[nodiscard]] std::vector<http::Request> requests(const std::string& path);
    /// Waits for the request with that number, from 0.
    [[nodiscard]] http::Request request(const std::string& path, std::size_t number);

private:
    struct Path {
        http::Response response{.status = 204};
        std::vector<http::Request> requests;
        std::vector<http::Done<http::Response>> waiting;
    };

    void admit(const http::Request& /*head*/, http::Done<http::BodyPolicy> done) override { done({}); }
    void serve(http::Request request, http::Done<http::Response> done) override;
    void pull(const std::function<http::Chunk()>& stream, http::Done<http::Chunk> done) override { done(stream()); }
    [[nodiscard]] http::Response finished(const http::Request& /*request*/, http::Response response) const override {
        return response;
    }

    std::string address_;
    std::mutex mutex_;
    std::map<std::string, Path> paths_;
    std::unique_ptr<http::Server> server_;
};

}  // namespace posada::test
