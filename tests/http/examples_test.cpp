#include "http/openapi/examples.hpp"

#include <boost/algorithm/string/replace.hpp>

#include <regex>

#include "domain/unicode.hpp"
#include "http/services.hpp"
#include "infra/crypto.hpp"
#include "tests/support/test_node.hpp"
#include "tests/support/web_receiver.hpp"

// Sends every example of the OpenAPI document to a real server, and compares the answers with the documented ones.
namespace posada::test {
namespace {

/// These make what the others are about. Each answer's id is that thing's from then on.
constexpr auto creations = std::to_array<std::pair<std::string_view, std::string_view>>(
    {{"postSessions", "session"},
     {"postRegions", "region"},
     {"postCategories", "category"},
     {"postSpots", "spot"},
     {"postLodgings", "lodging"},
     {"postWebhooks", "webhook"},
     {"postReservations", "reservation"},
     {"postReservationsByReservationIdReview", "review"},
     {"postReservationsByReservationIdPayments", "payment"},
     {"postReservationsByReservationIdInvoices", "invoice"},
     {"postReservationsByReservationIdNotes", "note"},
     {"postLodgingsByLodgingIdBlocks", "block"},
     {"postLodgingsByLodgingIdPromoCodes", "promo"},
     {"postLodgingsByLodgingIdFeeds", "feed"},
     {"postLodgingsByLodgingIdFeedsByFeedIdSync", "feed"},
     {"postLodgingsByLodgingIdCalendarLinks", "link"},
     {"postAccounts", "account"},
     {"postApiKeys", "key"},
     {"postImages", "image"},
     {"postImportsReservations", "import"}});

/// These need a stay that has begun.
constexpr auto steps_of_a_stay = std::to_array<std::string_view>(
    {"postReservationsByReservationIdCheckIn", "postReservationsByReservationIdCheckOut",
     "deleteReservationsByReservationIdCheckOut", "deleteReservationsByReservationIdCheckIn"});

/// These need a provider, and a payment that it reports.
constexpr auto steps_of_a_payment = std::to_array<std::string_view>(
    {"putLodgingsByLodgingIdPaymentProvider", "postLodgingsByLodgingIdPaymentProviderCheck",
     "getLodgingsByLodgingIdPaymentOptions", "postReservationsByReservationIdCheckout",
     "postLodgingsByLodgingIdPaymentNotices", "getLodgingsByLodgingIdPaymentProvider", "getPaymentProblems",
     "deleteReservationsByReservationIdPaymentProblemsByProblemId", "deleteLodgingsByLodgingIdPaymentProvider"});

/// These take away what others need.
constexpr auto endings = std::to_array<std::string_view>(
    {"patchLodgingsByLodgingIdCalendar", "postCancellations", "deleteLodgingsByLodgingId", "postImportsLodgings",
     "deleteSpotsBySpotId", "deleteRegionsByRegionId", "postProjectionsRebuild", "deleteSessionsCurrent",
     "putAccountsMePassword"});

constexpr std::string_view example_calendar =
    "BEGIN:VCALENDAR\nBEGIN:VEVENT\nUID:1\nDTSTART;VALUE=DATE:20300210\nDTEND;VALUE=DATE:20300212\nEND:VEVENT\nEND:"
    "VCALENDAR\n";

std::string file_for(std::string_view operation) {
    if (operation == "postImages") return {"\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0\0\1", 20};
    if (operation == "postImportsLodgings") return "name,spot\nLa Lechuza,La Pedrera\n";
    if (operation == "postImportsReservations")
        return "reference,lodging,checkIn,nights,total\nA-1,Casa del Faro,2029-12-01,2,180\n";
    return std::string(example_calendar);
}

/// Their answer shows a job that has just begun, which may or may not have made a step.
bool starts_a_job(std::string_view operation) {
    return operation.starts_with("postImports") || operation.ends_with("Rebuild") || operation.ends_with("IdResend");
}

/// Replaces what differs from run to run: secrets, times, and the ids that no example names.
json::Value steadied(json::Value value, const std::string& path, const std::set<std::string>& known_ids) {
    static const std::set<std::string> secrets{"token",       "key",       "secret",        "box",
                                               "idempotency", "requestid", "posadaRevision"};
    static const std::regex id("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}");
    auto& text = value.text;
    if (std::smatch found; secrets.contains(value.key) || (value.key == "code" && text.size() > 25)) {
        const auto prefix = text.substr(0, text.find('_') < 6 ? text.find('_') + 1 : 0);
        text = value.kind == json::Kind::number
                   ? "1"
                   : prefix + std::regex_replace(text.substr(prefix.size()),
                                                 std::regex(value.key == "code" ? "[^-]" : "."), "X");
    } else if (from_text<Instant>(text)) {
        text = text.starts_with("2030") || text.starts_with("2029") ? text.substr(0, 13) + ":00:00Z"
                                                                    : "2030-01-01T12:00:00Z";
    } else if (std::regex_search(text, found, id) && !known_ids.contains(found.str())) {
        boost::replace_all(text, found.str(), http::example_id(ascii_lower(path)));
    }
    if (value.key == "items" && value.children.size() > 2) value.children.resize(2);
    for (int place = 0; auto& child : value.children)
        child = steadied(child, fmt::format("{}/{}", path, place++), known_ids);
    return value;
}

class ExampleTour {
public:
    /// `settled` says whether an answer is the one to keep. A read is repeated until it is.
    using Judge = std::function<bool(const std::string& operation, const Json& answer)>;

    explicit ExampleTour(Judge settled) : settled_(std::move(settled)) {
        const auto paths = node_.anonymous().send({.target = "/openapi.json"}).expect(200)["paths"];
        for (const auto& path : paths.value().children) {
            for (const auto& each : path.children)
                operations_[Json(each)["operationId"].str()] =
                    Json(each).with({{"path", path.key}, {"method", each.key}});
        }
        for (const auto* path : {"/calendar.ics", "/new-calendar.ics"})
            receiver_.answer(path, http::Response::of("text/calendar", std::string(example_calendar)));
        // It never ends.
        operations_.erase("getEventsStream");
    }

    /// Returns the JSON answers, by operation.
    std::map<std::string, Json> run() {
        for (const auto& [operation, thing] : creations) send(std::string(operation), thing);
        learn_delivery();
        for (const auto* method : {"get", "post", "put", "patch", "delete"}) {
            for (const auto& [id, operation] : auto(operations_)) {
                const bool comes_later = std::ranges::count(endings, id) + std::ranges::count(steps_of_a_stay, id) +
                                             std::ranges::count(steps_of_a_payment, id) >
                                         0;
                if (operation["method"] == method && !comes_later) send(id);
            }
        }
        host_a_walk_in();
        for (const auto operation : endings) {
            if (operation == "putAccountsMePassword")
                token_ = node_.anonymous().post("/sessions", login_).expect(201)["token"].str();
            send(std::string(operation));
        }
        return answers_;
    }

private:
    void send(const std::string& id, std::string_view thing = "") {
        const auto operation = operations_.extract(id).mapped();
        INFO(id);
        const bool by_guest = operation["x-access"] == Json::list({"guest"});
        Client caller(node_.url(), by_guest ? code_ : token_);
        const auto request = request_for(id, operation);
        std::ignore = eventually([&] {
            const auto answer = caller.send(request);
            REQUIRE_MESSAGE(operation["responses"].value().children.front().key == std::to_string(answer.status),
                            answer.body);
            if (answer.header("Content-Type") != "application/json") return true;
            learn(thing, Json::parse(answer.body), request);
            answers_[id] = as_example(id, answer.body);
            return request.method != "GET" || settled_(id, answers_[id]);
        });
        if (id.starts_with("postImports")) await_import(caller);
    }

    cli::ClientRequest request_for(const std::string& id, const Json& operation) {
        auto path = "/api/v1" + operation["path"].str();
        cli::Query query;
        for (const auto& parameter : operation["parameters"].items()) {
            if (!parameter.has("example")) continue;
            const auto value = as_real(parameter["example"].str());
            if (parameter["in"] == "query") query.emplace_back(parameter["name"].str(), value);
            boost::replace_all(path, '{' + parameter["name"].str() + '}', value);
        }
        // The example's group still has its rooms.
        if (id == "deleteLodgingsByLodgingId") query.emplace_back("cancelReservations", "true");
        cli::ClientRequest request{.method = operation["method"].str(), .target = cli::with_query(path, query)};
        for (char& c : request.method) c = static_cast<char>(std::toupper(c));
        if (!operation.has("requestBody")) return request;
        const auto content = operation["requestBody"]["content"].value().children.front();
        request.headers.emplace_back("Content-Type", content.key);
        request.body = Json(content).has("example") ? as_real(Json(content)["example"].dump()) : file_for(id);
        if (id.ends_with("PaymentNotices")) sign_as_stripe(request);
        return request;
    }

    void sign_as_stripe(cli::ClientRequest& request) const {
        const auto now = std::chrono::floor<std::chrono::seconds>(node_.services().clock()).time_since_epoch().count();
        const auto signature = crypto::hmac_sha256("whsec_123", fmt::format("{}.{}", now, request.body));
        request.headers.emplace_back("Stripe-Signature", fmt::format("t={},v1={}", now, crypto::to_hex(signature)));
    }

    /// The provider reports less than the page asked for, so that there is a problem to show.
    void pay_too_little(const std::string& reservation) {
        const Json session{{"id", "cs_123"},
                           {"url", "https://checkout.stripe.com/c/pay/cs_123"},
                           {"payment_status", "paid"},
                           {"payment_intent", "pi_123"},
                           {"amount_total", 500},
                           {"currency", "usd"},
                           {"metadata", {{"payment", reservation + "_1"}}}};
        for (const auto* rest : {"", "?limit=1", "/cs_123"})
            receiver_.answer(fmt::format("/v1/checkout/sessions{}", rest),
                             http::Response::of("application/json", session.dump()));
        for (const auto operation : steps_of_a_payment) send(std::string(operation));
    }

    void learn(std::string_view thing, const Json& answer, const cli::ClientRequest& request) {
        if (answer.has("dryRun")) last_import_ = answer["id"].str();
        if (request.target.ends_with("/payment-problems"))
            real_[http::example_id("problem")] = answer["items"][0]["id"].str();
        if (thing.empty()) return;
        real_[thing == "image" ? "HASH" : http::example_id(thing)] = answer["id"].str();
        if (thing == "session") std::tie(token_, login_) = std::pair(answer["token"].str(), Json::parse(request.body));
        if (thing == "reservation") code_ = answer["code"].str();
        if (const auto url = thing == "link" ? answer["url"].str() : ""; !url.empty())
            real_["SECRET.ics"] = split(url, '/').back();
    }

    void host_a_walk_in() {
        const Json wanted{{"lodgingId", real_.at(http::example_id("lodging"))},
                          {"checkIn", "2030-01-01"},
                          {"checkOut", "2030-01-02"},
                          {"guests", {{"adults", 1}}},
                          {"contact", {{"firstName", "First"}, {"lastName", "Last"}}}};
        auto& reservation = real_.at(http::example_id("reservation"));
        const auto booked = std::exchange(
            reservation, Client(node_.url(), token_).post("/reservations", wanted).expect(201)["id"].str());
        pay_too_little(reservation);
        for (const auto operation : steps_of_a_stay) send(std::string(operation));
        reservation = booked;
    }

    void learn_delivery() {
        real_[http::example_id("delivery")] = receiver_.request("/posada", 0).headers.find("webhook-id").value_or("");
    }

    void await_import(Client& caller) const {
        REQUIRE(eventually([&] { return caller.get("/imports/" + last_import_).expect(200)["state"] == "done"; }));
    }

    [[nodiscard]] std::string as_real(std::string text) const {
        for (const auto& [example, real] : real_) boost::replace_all(text, example, real);
        return text;
    }

    [[nodiscard]] Json as_example(const std::string& id, std::string text) const {
        std::set<std::string> known_ids;
        for (const auto& [example, real] : real_) {
            boost::replace_all(text, real, example);
            known_ids.insert(example);
        }
        return steadied(Json::parse(boost::replace_all_copy(text, node_.url(), "https://posada.example.com")).value(),
                        id, known_ids);
    }

    Judge settled_;
    WebReceiver receiver_;
    TestNode node_{{{"admin-password", "your password"},
                    {"session-seconds", "43200"},
                    {"outbound-allow", "127.0.0.1"},
                    {"stripe-url", receiver_.url("")}},
                   "2030-01-01T12:00:00Z"};
    std::map<std::string, Json> operations_;
    std::map<std::string, Json> answers_;
    /// What stands for each example's value on this server. No example may lead it to an outside host.
    std::map<std::string, std::string> real_{{"https://example.com/", receiver_.url("/")}};
    Json login_;
    std::string token_;
    std::string code_;
    std::string last_import_;
};

Json documented_answer(const std::string& operation) {
    const auto* answer = http::recorded_answer(operation);
    return answer != nullptr ? Json(*answer) : Json();
}

std::vector<std::string> member_names(const Json& object) {
    std::vector<std::string> names;
    names.reserve(object.size());
    for (const auto& member : object.value().children) names.push_back(member.key);
    return names;
}

}  // namespace

TEST_CASE("every example request works, and gets the example answer") {
    const auto is_documented = [](const std::string& operation, const Json& answer) {
        return answer == documented_answer(operation);
    };
    for (const auto& [operation, answer] : ExampleTour(is_documented).run()) {
        INFO(operation, ": if the API has changed, see \"Add a route\" in CONTRIBUTING.md");
        CHECK(member_names(answer) == member_names(documented_answer(operation)));
        if (!starts_a_job(operation)) CHECK(answer == documented_answer(operation));
    }
}

// Not a test: `posada_tests --no-skip --test-case='record the example*'` runs it.
TEST_CASE("record the example answers" * doctest::skip()) {
    const auto started = std::chrono::steady_clock::now();
    // By then the mail and the webhook have been sent.
    const auto is_late_enough = [&](const std::string&, const Json&) {
        return std::chrono::steady_clock::now() - started > std::chrono::seconds(6);
    };
    std::vector<std::string> lines;
    for (const auto& [operation, answer] : ExampleTour(is_late_enough).run())
        lines.push_back(fmt::format("\"{}\": {}", operation, answer.dump()));
    write_file(source_path("http/openapi/answers.json"), fmt::format("{{\n{}\n}}\n", fmt::join(lines, ",\n")));
}

}  // namespace posada::test
