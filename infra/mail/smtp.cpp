#include "infra/mail/smtp.hpp"

#include "domain/unicode.hpp"
#include "infra/outbound/transfer.hpp"

namespace posada::mail {
namespace {

constexpr std::chrono::seconds max_time_per_message{30};

/// The state that libcurl's callbacks share.
struct SmtpExchange {
    std::string_view unsent;
    /// The codes of the server's last error reply, such as "550 5.1.1". The text is dropped because it quotes the
    /// recipient's address.
    std::string refusal;

    static std::size_t on_read(char* buffer, std::size_t /*one*/, std::size_t size, void* data) {
        auto& self = *static_cast<SmtpExchange*>(data);
        const auto copied = self.unsent.copy(buffer, size);
        self.unsent.remove_prefix(copied);
        return copied;
    }

    static std::size_t on_reply(char* line, std::size_t /*one*/, std::size_t size, void* data) {
        const std::string_view reply(line, size);
        if (size > 3 && parse_integer<int>(reply.substr(0, 3)).value_or(0) >= 400) {
            auto& refusal = static_cast<SmtpExchange*>(data)->refusal;
            refusal = reply.substr(0, 3);
            const auto detail = split(trim(reply.substr(4)), ' ').front();
            if (detail.contains('.') && detail.size() < 10 &&
                detail.find_first_not_of("0123456789.") == std::string::npos) {
                refusal.append(" ").append(detail);
            }
        }
        return size;
    }

    [[nodiscard]] Failure failure(CURLcode code, const std::string& explanation) const {
        if (code == CURLE_USE_SSL_FAILED) return {.reason = "the mail server offers no TLS, which a login needs"};
        if (refusal.empty()) return {.reason = explanation.contains('@') ? curl_easy_strerror(code) : explanation};
        // Codes 5.7.x and 530 concern the server's policy towards Posada. The operator can fix that, so these failures
        // are not permanent.
        const bool no_such_recipient = explanation.starts_with("RCPT") && refusal.starts_with('5') &&
                                       !refusal.starts_with("530") && !refusal.contains(" 5.7.");
        const auto* what = code == CURLE_LOGIN_DENIED ? "refused the login with" : "answered";
        return {.reason = fmt::format("the mail server {} {}", what, refusal), .permanent = no_such_recipient};
    }
};

class SmtpTransport final : public Transport {
public:
    SmtpTransport(SmtpServer server, std::stop_token stop) : server_(std::move(server)), stop_(std::move(stop)) {}

    Sent send(const Message& message) override {
        if (!transfer_) transfer_.emplace(server_.ca_file, stop_);
        const auto mime = to_mime(message);
        exchange_ = {.unsent = mime};
        transfer_->begin(server_.url, "smtp,smtps", max_time_per_message);
        set_login();
        transfer_->set(CURLOPT_DEFAULT_PROTOCOL, "smtp");
        transfer_->set(CURLOPT_MAIL_FROM, fmt::format("<{}>", message.from.address.text()).c_str());
        transfer_->set_list(CURLOPT_MAIL_RCPT, {fmt::format("<{}>", message.to.address.text())});
        transfer_->set(CURLOPT_UPLOAD, 1L);
        transfer_->set(CURLOPT_READFUNCTION, SmtpExchange::on_read);
        transfer_->set(CURLOPT_READDATA, &exchange_);
        transfer_->set(CURLOPT_HEADERFUNCTION, SmtpExchange::on_reply);
        transfer_->set(CURLOPT_HEADERDATA, &exchange_);

        const auto code = transfer_->perform();
        if (code == CURLE_OK) return {};
        return std::unexpected(exchange_.failure(code, transfer_->explain(code)));
    }

    void finish_round() override { transfer_.reset(); }

private:
    void set_login() {
        const bool has_login = !server_.user.empty() || server_.url.contains('@');
        transfer_->set(CURLOPT_USE_SSL, static_cast<long>(has_login ? CURLUSESSL_ALL : CURLUSESSL_TRY));
        if (server_.user.empty()) return;
        transfer_->set(CURLOPT_USERNAME, server_.user.c_str());
        transfer_->set(CURLOPT_PASSWORD, server_.password.c_str());
    }

    SmtpServer server_;
    std::stop_token stop_;
    /// This must outlive the transfer, whose callback receives the server's last reply while the connection closes.
    SmtpExchange exchange_;
    std::optional<outbound::Transfer> transfer_;
};

}  // namespace

std::unique_ptr<Transport> smtp_transport(SmtpServer server, std::stop_token stop) {
    return std::make_unique<SmtpTransport>(std::move(server), std::move(stop));
}

}  // namespace posada::mail
