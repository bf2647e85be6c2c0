#include "infra/mail/smtp.hpp"

#include "domain/unicode.hpp"
#include "infra/mail/smtp_replies.hpp"
#include "infra/outbound/transfer.hpp"

namespace posada::mail {
namespace {

constexpr std::chrono::seconds max_time_per_message{30};

std::size_t read_unsent(char* buffer, std::size_t /*one*/, std::size_t size, void* data) {
    auto& unsent = *static_cast<std::string_view*>(data);
    const auto copied = unsent.copy(buffer, size);
    unsent.remove_prefix(copied);
    return copied;
}

std::size_t note_reply(char* line, std::size_t /*one*/, std::size_t size, void* data) {
    static_cast<SmtpReplies*>(data)->note({line, size});
    return size;
}

/// libcurl greets the server with the URL's path, or else with the machine's short name, which many servers refuse.
std::string url_with_greeting(std::string url, const Email& sender) {
    if (url.ends_with('/')) url.pop_back();
    if (url.find('/', url.find("//") + 2) != std::string::npos) return url;
    const auto address = wire_address(sender);
    const auto domain = split(address, '@').back();
    return fmt::format("{}/{}", url, domain.contains('.') ? domain : "localhost.localdomain");
}

class SmtpTransport final : public Transport {
public:
    SmtpTransport(SmtpServer server, std::stop_token stop) : server_(std::move(server)), stop_(std::move(stop)) {}

    Sent send(const Message& message) override {
        TRY(check_addresses(message.from.address, message.to.address));
        const auto mime = to_mime(message);
        std::string_view unsent = mime;
        auto& transfer = begin(message.from.address);
        transfer.set(CURLOPT_MAIL_FROM, fmt::format("<{}>", wire_address(message.from.address)).c_str());
        transfer.set_list(CURLOPT_MAIL_RCPT, {fmt::format("<{}>", wire_address(message.to.address))});
        transfer.set(CURLOPT_UPLOAD, 1L);
        transfer.set(CURLOPT_READFUNCTION, read_unsent);
        transfer.set(CURLOPT_READDATA, &unsent);
        return perform(transfer);
    }

    void finish_round() override { transfer_.reset(); }

    Sent offer(const Email& from, const Email& to) {
        TRY(check_addresses(from, to));
        const bool needs_utf8 = !is_plain_ascii(wire_address(from) + wire_address(to));
        TRY(command(from, fmt::format("MAIL FROM:<{}>{}", wire_address(from), needs_utf8 ? " SMTPUTF8" : "")));
        auto accepted = command(from, fmt::format("RCPT TO:<{}>", wire_address(to)));
        if (!accepted) accepted.error().permanent = replies_.blames_recipient();
        return accepted;
    }

private:
    /// libcurl would send an address that is not ASCII to any server, which RFC 6531 forbids.
    Sent check_addresses(const Email& from, const Email& to) {
        const bool sender_is_ascii = is_plain_ascii(wire_address(from));
        if (sender_is_ascii && is_plain_ascii(wire_address(to))) return {};
        TRY(command(from, "NOOP"));
        if (replies_.offers_utf8) return {};
        return std::unexpected(
            Failure{.reason = fmt::format("the {}'s address is not ASCII, and the mail server does not offer SMTPUTF8",
                                          sender_is_ascii ? "recipient" : "sender"),
                    .permanent = sender_is_ascii});
    }

    Sent command(const Email& sender, std::string_view line) {
        // libcurl decodes a command as if it were a URL.
        const auto escaped = fmt::format("{}", fmt::join(split(line, '%'), "%25"));
        auto& transfer = begin(sender);
        transfer.set(CURLOPT_CUSTOMREQUEST, escaped.c_str());
        transfer.set(CURLOPT_NOBODY, 1L);
        return perform(transfer);
    }

    outbound::Transfer& begin(const Email& sender) {
        auto& transfer = transfer_ ? *transfer_ : transfer_.emplace(server_.ca_file, stop_);
        replies_.refusal.clear();
        transfer.begin(url_with_greeting(server_.url, sender), "smtp,smtps", max_time_per_message);
        transfer.set(CURLOPT_HEADERFUNCTION, note_reply);
        transfer.set(CURLOPT_HEADERDATA, &replies_);
        const bool has_login = !server_.user.empty() || server_.url.contains('@');
        transfer.set(CURLOPT_USE_SSL, static_cast<long>(has_login ? CURLUSESSL_ALL : CURLUSESSL_TRY));
        if (!server_.user.empty()) {
            transfer.set(CURLOPT_USERNAME, server_.user.c_str());
            transfer.set(CURLOPT_PASSWORD, server_.password.c_str());
        }
        return transfer;
    }

    Sent perform(outbound::Transfer& transfer) const {
        const auto code = transfer.perform();
        if (code == CURLE_OK) return {};
        return std::unexpected(failure(code, transfer.explain(code)));
    }

    [[nodiscard]] Failure failure(CURLcode code, const std::string& explanation) const {
        if (code == CURLE_USE_SSL_FAILED) return {.reason = "the mail server offers no TLS, which a login needs"};
        if (replies_.refusal.empty())
            return {.reason = explanation.contains('@') ? curl_easy_strerror(code) : explanation,
                    .unreachable = code == CURLE_COULDNT_CONNECT || code == CURLE_COULDNT_RESOLVE_HOST};
        const auto* what = code == CURLE_LOGIN_DENIED ? "refused the login with" : "answered";
        return {.reason = fmt::format("the mail server {} {}", what, replies_.refusal),
                .permanent = explanation.starts_with("RCPT") && replies_.blames_recipient()};
    }

    SmtpServer server_;
    std::stop_token stop_;
    /// This must outlive the transfer, whose callback receives the server's last reply while the connection closes.
    SmtpReplies replies_;
    std::optional<outbound::Transfer> transfer_;
};

}  // namespace

SmtpServer SmtpServer::of(const Settings& settings) {
    return {.url = settings.smtp_url,
            .user = settings.smtp_user,
            .password = settings.smtp_password,
            .ca_file = settings.ca_file};
}

std::unique_ptr<Transport> smtp_transport(SmtpServer server, std::stop_token stop) {
    return std::make_unique<SmtpTransport>(std::move(server), std::move(stop));
}

Sent try_smtp(SmtpServer server, const Email& from, const Email& to) {
    return SmtpTransport(std::move(server), {}).offer(from, to);
}

}  // namespace posada::mail
