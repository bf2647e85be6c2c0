#pragma once

#include "cli/api_client.hpp"
#include "tests/support/json.hpp"

namespace posada::test {

struct Answer : cli::Reply {
    /// The JSON body, if the status is the one wanted; otherwise it throws, which fails the test.
    [[nodiscard]] Json expect(int wanted) const;
    /// The status, then any problem's code and invalid fields: "201", "409 sold_out", "400 invalid_request checkIn".
    [[nodiscard]] std::string verdict() const;
    [[nodiscard]] std::string header(std::string_view name) const { return headers.find(name).value_or(""); }
};

/// A date in the year that tests book in, such as `day("06-10")`. The test node's clock starts in January of that year.
std::string day(std::string_view month_and_day);
std::string unique(std::string_view prefix);
/// A room type `standard`, with one room at 100.00.
Json room(const Json& fields = Json::object());
Json guest_contact();

/// Calls a running Posada as one caller. Use a Client from one thread only; a copy has its own connection.
class Client {
public:
    Client(std::string url, std::string token) : url_(std::move(url)), token_(std::move(token)), api_(url_, token_) {}
    Client(const Client& other) : Client(other.url_, other.token_) {}

    [[nodiscard]] Client as(const Json& token) const { return {url_, token.str()}; }
    [[nodiscard]] const std::string& token() const { return token_; }

    Answer send(const cli::ClientRequest& request);
    // Paths are relative to /api/v1.
    Answer call(std::string_view method, std::string_view path, const Json& body = nullptr, http::Headers headers = {});
    Answer get(std::string_view path, const Json& query = Json::object());
    Answer post(std::string_view path, const Json& body) { return call("POST", path, body); }
    Answer patch(std::string_view path, const Json& body) { return call("PATCH", path, body); }
    Answer remove(std::string_view path) { return call("DELETE", path); }

    // These create a spot or a lodging, with defaults for whatever `fields` leaves out.
    Json spot(const Json& fields = Json::object());
    Json lodging(const Json& fields = Json::object());
    /// Logs in as a new member of staff.
    Client staff(const Json& fields);

    static Json booking(const Json& lodging, std::string_view check_in, std::string_view check_out);
    /// The dates are a month and a day, as for `day`.
    Answer book(const Json& lodging, std::string_view check_in, std::string_view check_out,
                const Json& fields = Json::object());
    Answer set_status(const Json& reservation, const char* status, const Json& fields = Json::object());
    /// Searches the offers in the lodging's spot.
    Json offers(const Json& lodging, std::string_view check_in, std::string_view check_out,
                const Json& query = Json::object());

private:
    std::string url_;
    std::string token_;
    cli::ApiClient api_;
};

/// Builds a resource's path, as in `path_of("lodgings", lodging, "/calendar")`.
std::string path_of(std::string_view collection, const Json& resource, std::string_view rest = "");

}  // namespace posada::test
