#include "tests/support/web_receiver.hpp"

#include <utility>

#include "tests/support/checks.hpp"
#include "tests/support/environment.hpp"

namespace posada::test {

WebReceiver::WebReceiver(std::string_view address)
    : address_(address), server_(ok(http::Server::listen(parsed<IpAddress>(address), 0, *this))) {}

WebReceiver::~WebReceiver() {
    // The server finishes the requests that it has taken before it stops.
    const std::scoped_lock lock(mutex_);
    for (auto& [name, path] : paths_) {
        path.response = {.status = 503};
        for (const auto& done : std::exchange(path.waiting, {})) done(path.response);
    }
}

std::string WebReceiver::url(std::string_view path) const {
    return fmt::format("http://{}:{}{}", address_, port(), path);
}

void WebReceiver::answer(const std::string& path, http::Response response) {
    const std::scoped_lock lock(mutex_);
    auto& state = paths_[path];
    state.response = std::move(response);
    if (state.response.status == 0) return;
    for (const auto& done : std::exchange(state.waiting, {})) done(state.response);
}

std::vector<http::Request> WebReceiver::requests(const std::string& path) {
    const std::scoped_lock lock(mutex_);
    return paths_[path].requests;
}

http::Request WebReceiver::request(const std::string& path, std::size_t number) {
    REQUIRE(eventually([&] { return requests(path).size() > number; }));
    return requests(path)[number];
}

void WebReceiver::serve(http::Request request, http::Done<http::Response> done) {
    const std::scoped_lock lock(mutex_);
    auto& state = paths_[request.target];
    state.requests.push_back(std::move(request));
    if (state.response.status == 0) {
        state.waiting.push_back(std::move(done));
    } else {
        done(state.response);
    }
}

}  // namespace posada::test
