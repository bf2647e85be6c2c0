#pragma once

#include "tests/support/test_node.hpp"

namespace posada::test {

/// Calls the classic routes as the original's Angular client does.
class Classic {
public:
    static constexpr const char* nobody = "7f1d2c3b-4a59-4687-95a4-b3c2d1e0f9a8";

    explicit Classic(TestNode& node = shared_node(), std::string token = "")
        : client_(node.anonymous()), token_(std::move(token)) {}
    /// With the same session as a client of /api/v1.
    static Classic like(const Client& staff, TestNode& node = shared_node()) {
        return Classic(node, hyphenated(staff.token().substr(4)));
    }
    static Classic admin(TestNode& node = shared_node()) { return like(node.admin(), node); }

    Answer raw(std::string_view method, std::string_view path, std::string body, http::Headers headers = {}) {
        if (!token_.empty()) headers.emplace_back("token", token_);
        if (!headers.find("Accept")) headers.emplace_back("Accept", "application/json, text/plain, */*");
        return client_.send({.method = std::string(method),
                             .target = fmt::format("/api{}", path),
                             .headers = std::move(headers),
                             .body = std::move(body)});
    }
    Answer get(std::string_view path) { return raw("GET", path, ""); }
    Answer post(std::string_view path, const Json& body) { return raw("POST", path, body.dump()); }
    Answer put(std::string_view path, const Json& body) { return raw("PUT", path, body.dump()); }
    Answer remove(std::string_view path) { return raw("DELETE", path, ""); }

    static Json lodging_form(const Json& spot) {
        return {{"name", unique("Casa ")},    {"description", "Quiet"},          {"quantityOfStars", 3},
                {"address", "Calle 1"},       {"images", Json::list({"a.jpg"})}, {"pricePerNight", 100},
                {"touristSpotId", spot["id"]}};
    }
    Json lodging(const Json& fields = Json::object()) {
        const auto spot = fields.has("touristSpotId") ? Json{{"id", nobody}} : shared_node().admin().spot();
        return post("/lodgings", lodging_form(spot).with(fields)).expect(201);
    }
    /// For one adult, from 10 to 12 June.
    Answer search(const Json& spot_id, const Json& fields = Json::object()) {
        const Json usual{{"CheckIn", day("06-10T03:00:00.000Z")},
                         {"CheckOut", day("06-12T03:00:00.000Z")},
                         {"QuantityOfAdult", 1},
                         {"TouristSpotIdSearch", spot_id}};
        return post("/searchOfLodgings", usual.with(fields));
    }
    Answer reserve(const Json& lodging, const Json& fields = Json::object()) {
        const Json usual{{"name", "Huésped"},
                         {"lastName", "Ñandú"},
                         {"email", "guest@example.com"},
                         {"checkIn", day("06-10T03:00:00.000Z")},
                         {"checkOut", day("06-12T03:00:00.000Z")},
                         {"quantityOfAdult", "1"},
                         {"idOfLodgingToReserve", lodging["id"]}};
        return post("/reserves", usual.with(fields));
    }
    Answer review(const Json& reserve, int score, const char* text = "Fine") {
        return post("/reviews", {{"IdOfReserveAssociated", reserve["id"]}, {"Score", score}, {"Description", text}});
    }

private:
    static std::string hyphenated(std::string digits) {
        for (const std::size_t at : {20U, 16U, 12U, 8U}) digits.insert(at, "-");
        return digits;
    }

    Client client_;
    std::string token_;
};

/// The status and the sentence of an answer in plain text: "404 El hospedaje no existe."
inline std::string alert(const Answer& answer) {
    const bool plain = answer.header("Content-Type") == "text/plain; charset=utf-8";
    return fmt::format("{} {}{}", answer.status, plain ? "" : "(not plain text) ", answer.body);
}

inline Json spot_of(const Json& brief) {
    return brief["lodgingTouristSpotModel"]["id"];
}

}  // namespace posada::test
