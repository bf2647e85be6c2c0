#include "cli/api_client.hpp"

#include <curl/curl.h>

#include <thread>

#include "domain/json/write.hpp"
#include "domain/unicode.hpp"
#include "infra/crypto.hpp"
#include "infra/outbound/web_url.hpp"

namespace posada::cli {
namespace {

/// What libcurl's callbacks fill in.
struct Transfer {
    const ClientRequest& request;
    CURL* curl;
    Reply reply;
    bool stopped = false;

    static std::size_t on_header(char* data, std::size_t /*one*/, std::size_t size, Transfer* self) {
        const std::string_view line(data, size);
        if (const auto colon = line.find(':'); colon != std::string_view::npos) {
            self->reply.headers.emplace_back(line.substr(0, colon), trim(line.substr(colon + 1)));
        }
        long status = 0;
        curl_easy_getinfo(self->curl, CURLINFO_RESPONSE_CODE, &status);
        self->reply.status = static_cast<int>(status);
        return size;
    }

    static std::size_t on_body(char* data, std::size_t /*one*/, std::size_t size, Transfer* self) {
        if (self->request.receive && self->reply.status == 200) {
            self->stopped = !self->request.receive({data, size});
        } else {
            self->reply.body.append(data, size);
        }
        return self->stopped ? 0 : size;
    }
};

void set_body(CURL* curl, const ClientRequest& request) {
    if (request.upload != nullptr) {
        curl_easy_setopt(curl, CURLOPT_UPLOAD, 1L);
        curl_easy_setopt(curl, CURLOPT_READDATA, request.upload);
    } else if (!request.body.empty()) {
        curl_easy_setopt(curl, CURLOPT_POSTFIELDSIZE_LARGE, static_cast<curl_off_t>(request.body.size()));
        curl_easy_setopt(curl, CURLOPT_POSTFIELDS, request.body.data());
    }
    if (request.method == "HEAD") curl_easy_setopt(curl, CURLOPT_NOBODY, 1L);
    curl_easy_setopt(curl, CURLOPT_CUSTOMREQUEST, request.method.c_str());
}

}  // namespace

std::string with_query(std::string_view path, const Query& query) {
    std::string target(path);
    for (const auto& [name, value] : query) {
        target += fmt::format("{}{}={}", target.contains('?') ? '&' : '?', outbound::url_escaped(name),
                              outbound::url_escaped(value));
    }
    return target;
}

Result<json::Value> Reply::json() const {
    auto parsed = body.empty() ? json::Value{} : json::parse(body, {.values = body.size()});
    if (status < 300 && parsed) return parsed;
    const auto code = parsed ? from_text<Code>((*parsed)["code"].text) : must("");
    if (!code)
        return refuse(Code::unavailable, fmt::format("the answer ({}) is not Posada's; is --url right?", status));
    Problem problem{.code = *code, .detail = (*parsed)["detail"].text};
    for (const auto& field : (*parsed)["errors"].children) {
        for (const auto& message : field.children) problem.errors.add(field.key, message.text);
    }
    return std::unexpected(std::move(problem));
}

ApiClient::ApiClient(std::string url, std::string token)
    : url_(std::move(url)), token_(std::move(token)), curl_(curl_easy_init(), curl_easy_cleanup) {
    while (url_.ends_with('/')) url_.pop_back();
}

ApiClient::ApiClient(const Arguments& arguments)
    : ApiClient(arguments.value("url").value_or("http://127.0.0.1:8080"), arguments.value("token").value_or("")) {}

Result<Reply> ApiClient::send(const ClientRequest& request) {
    std::unique_ptr<curl_slist, decltype(&curl_slist_free_all)> headers(nullptr, curl_slist_free_all);
    const auto add_header = [&](std::string_view name, std::string_view value) {
        headers.reset(curl_slist_append(headers.release(), fmt::format("{}: {}", name, trim(value)).c_str()));
    };
    if (!token_.empty()) add_header("Authorization", "Bearer " + token_);
    if (!request.body.empty() && !request.headers.find("Content-Type")) add_header("Content-Type", "application/json");
    for (const auto& [name, value] : request.headers) add_header(name, value);

    auto* curl = curl_.get();
    Transfer transfer{.request = request, .curl = curl};
    curl_easy_reset(curl);
    curl_easy_setopt(curl, CURLOPT_URL, (url_ + request.target).c_str());
    curl_easy_setopt(curl, CURLOPT_PROTOCOLS_STR, "http,https");
    curl_easy_setopt(curl, CURLOPT_NOSIGNAL, 1L);
    curl_easy_setopt(curl, CURLOPT_CONNECTTIMEOUT, 10L);
    curl_easy_setopt(curl, CURLOPT_TIMEOUT, request.receive || request.upload != nullptr ? 0L : 120L);
    curl_easy_setopt(curl, CURLOPT_HTTPHEADER, headers.get());
    curl_easy_setopt(curl, CURLOPT_HEADERFUNCTION, Transfer::on_header);
    curl_easy_setopt(curl, CURLOPT_HEADERDATA, &transfer);
    curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION, Transfer::on_body);
    curl_easy_setopt(curl, CURLOPT_WRITEDATA, &transfer);
    set_body(curl, request);

    const auto error = curl_easy_perform(curl);
    if (error == CURLE_OK || transfer.stopped) return std::move(transfer.reply);
    return refuse(Code::unavailable, fmt::format("no answer from {}: {}", url_, curl_easy_strerror(error)));
}

Result<json::Value> ApiClient::get(std::string_view path, const Query& query) {
    return TRY(send({.target = "/api/v1" + with_query(path, query)})).json();
}

Result<json::Value> ApiClient::write(std::string_view method, std::string_view path, const json::Value& body) {
    const ClientRequest request{.method = std::string(method),
                                .target = fmt::format("/api/v1{}", path),
                                .headers = {{"Idempotency-Key", crypto::to_hex(crypto::random_bytes(16))}},
                                .body = body.kind == json::Kind::null ? "" : json::write(body)};
    auto reply = send(request);
    for (int repeats = 0; repeats < 3 && (!reply || reply->status == 503); ++repeats) {
        std::this_thread::sleep_for(std::chrono::milliseconds(reply ? 1000 : 200));
        reply = send(request);
    }
    return TRY(std::move(reply)).json();
}

std::vector<Option> client_options(std::vector<Option> own) {
    own.push_back({.name = "url", .help = "The server (default: http://127.0.0.1:8080)", .variable = "POSADA_URL"});
    own.push_back({.name = "token", .help = "A login token or an API key", .variable = "POSADA_TOKEN"});
    own.push_back({.name = "json", .help = "Print JSON, for programs", .kind = Option::Kind::flag});
    return own;
}

}  // namespace posada::cli
