#include "domain/unicode.hpp"
#include "infra/mail/smtp.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/mail_server.hpp"

namespace posada::test {
namespace {

mail::Message sample_message() {
    return {.id = "a-1",
            .date = parsed<Instant>("2032-02-29T08:05:09.5Z"),
            .from = {.name = "Casa, Sol", .address = parsed<Email>("desk@example.com")},
            .to = {.name = "Huésped", .address = parsed<Email>("guest@example.com")},
            .subject = "Plain",
            .language = "en",
            .text = "Text",
            .attachment = {.file_name = "a.ics", .content_type = "text/calendar; charset=UTF-8", .content = "Año\r\n"}};
}

mail::SmtpServer login_at(const MailServer& server, std::string_view security) {
    return {.url = server.url(security),
            .user = MailServer::user,
            .password = MailServer::password,
            .ca_file = server.certificate()};
}

/// "sent", or the failure.
std::string outcome_of_mail(const mail::SmtpServer& server, const mail::Message& message = sample_message()) {
    const auto sent = mail::smtp_transport(server)->send(message);
    return sent ? "sent" : sent.error().reason + (sent.error().permanent ? ", for good" : "");
}

}  // namespace

TEST_CASE("mail goes over STARTTLS and over implicit TLS, with a login") {
    const MailServer server;
    for (int number = 0; const std::string security : {"starttls", "implicit"}) {
        CAPTURE(security);
        REQUIRE(outcome_of_mail(login_at(server, security)) == "sent");
        const auto received = server.message(number++);
        CHECK(received["tls"] == true);
        CHECK(received["loggedIn"] == true);
        CHECK(received["envelope"] == Json::list({"desk@example.com", "guest@example.com"}));
        CHECK(received["id"] == "<a-1@example.com>");
        CHECK(received["date"] == "2032-02-29T08:05:09+00:00");
        CHECK(received["from"] == "\"Casa, Sol\" <desk@example.com>");
        CHECK(received["calendar"] == "Año\r\n");
    }
}

TEST_CASE("a login never goes without TLS, nor to a server that is not trusted") {
    const MailServer server;
    CHECK(outcome_of_mail(login_at(server, "plain")) == "the mail server offers no TLS, which a login needs");
    CHECK(outcome_of_mail({.url = server.url("plain").insert(7, "posada:secret@")}) != "sent");
    for (const std::string security : {"starttls", "implicit"}) {
        auto untrusted = login_at(server, security);
        untrusted.ca_file.clear();
        CHECK(outcome_of_mail(untrusted).contains("certificate"));
    }
    CHECK_FALSE(server.saw_a_login());
    CHECK_FALSE(server.has_message(0));

    CHECK(outcome_of_mail({.url = server.url("plain")}) == "sent");
    CHECK(outcome_of_mail({.url = server.url("starttls"), .ca_file = server.certificate()}) == "sent");
    CHECK(server.message(1)["tls"] == true);
}

TEST_CASE("a refusal is told by its codes, without the address") {
    const MailServer server;
    auto settings = login_at(server, "starttls");
    server.refuse("550 5.1.1");
    CHECK(outcome_of_mail(settings) == "the mail server answered 550 5.1.1, for good");
    for (const std::string codes : {"554 5.7.1", "504 5.5.2", "550 5.1.8", "550 5.1.0", "550", "450 4.1.1", "451"}) {
        server.refuse(codes);
        CHECK(outcome_of_mail(settings) == "the mail server answered " + codes);
    }
    settings.password = "wrong";
    CHECK(outcome_of_mail(settings) == "the mail server refused the login with 535 5.7.8");
}

TEST_CASE("names, subject and text stay text") {
    const MailServer server;
    auto message = sample_message();
    message.to.name = "A\" <other@example.com>,\r\nBcc: other@example.com";
    message.subject = "=?UTF-8?Q?x?= Cabañas del Ñandú 🏨🏨🏨🏨🏨🏨🏨🏨🏨🏨🏨🏨\nX-Injected: yes";
    message.text = "Ñ=41\n.\n--=_posada--\n.RCPT TO:<other@example.com>\n" + std::string(3000, 'x');
    REQUIRE(outcome_of_mail({.url = server.url("plain")}, message) == "sent");

    const auto received = server.message(0);
    CHECK(received["headers"] == Json::list({"Message-ID", "Date", "From", "To", "Subject", "Content-Language",
                                             "Auto-Submitted", "MIME-Version", "Content-Type"}));
    CHECK(received["recipients"] == 1);
    CHECK(received["to"] == "A\" <other@example.com>,  Bcc: other@example.com <guest@example.com>");
    CHECK(received["subject"] == "=?UTF-8?Q?x?= Cabañas del Ñandú 🏨🏨🏨🏨🏨🏨🏨🏨🏨🏨🏨🏨 X-Injected: yes");
    CHECK(received["text"] == message.text + "\n");
    CHECK(received["defects"] == 0);
    const auto mime = mail::to_mime(message);
    for (const auto line : split(mime, '\n')) CHECK(line.size() <= 77);

    message.to.address = parsed<Email>("ñandú@example.com");
    REQUIRE(outcome_of_mail({.url = server.url("plain")}, message) == "sent");
    CHECK(server.message(1)["envelope"][1] == "ñandú@example.com");
}

TEST_CASE("the greeting is a full domain: the URL's, or else the sender's") {
    const MailServer server;
    auto message = sample_message();
    REQUIRE(outcome_of_mail({.url = server.url("plain") + "/mail.example.org"}, message) == "sent");
    REQUIRE(outcome_of_mail({.url = server.url("plain") + '/'}, message) == "sent");
    message.from.address = parsed<Email>("posada@localhost");
    REQUIRE(outcome_of_mail({.url = server.url("plain")}, message) == "sent");
    CHECK(server.message(0)["greeting"] == "mail.example.org");
    CHECK(server.message(1)["greeting"] == "example.com");
    CHECK(server.message(2)["greeting"] == "localhost.localdomain");
}

TEST_CASE("a server without SMTPUTF8 is sent only ASCII") {
    const MailServer server;
    auto message = sample_message();
    message.from.address = parsed<Email>("desk@cabañas.example");
    message.to.address = parsed<Email>("ana@Ñandú.example");
    REQUIRE(outcome_of_mail({.url = server.url("ascii")}, message) == "sent");
    CHECK(server.message(0)["envelope"] == Json::list({"desk@xn--cabaas-zwa.example", "ana@xn--and-6ma2c.example"}));
    CHECK(is_plain_ascii(mail::to_mime(message)));

    message.to.address = parsed<Email>("iñaki@example.com");
    CHECK(outcome_of_mail({.url = server.url("ascii")}, message) ==
          "the recipient's address is not ASCII, and the mail server does not offer SMTPUTF8, for good");
    REQUIRE(outcome_of_mail(login_at(server, "starttls"), message) == "sent");
    CHECK(server.message(1)["utf8"] == true);
}

}  // namespace posada::test
