#include "tests/support/mail_server.hpp"

#include "tests/support/checks.hpp"
#include "tests/support/environment.hpp"

namespace posada::test {
namespace {

Finished run_mail_script(const std::string& mode, const std::filesystem::path& path) {
    return run_program({"python3", source_path("tests/support/mail_server.py"), mode, path});
}

}  // namespace

Json read_mail_file(const std::filesystem::path& file) {
    const auto finished = run_mail_script("read", file);
    if (finished.status != 0) throw std::runtime_error(finished.err);
    return Json::parse(finished.out);
}

MailServer::MailServer() : folder_(fresh_folder()) {
    const auto made = run_program({"openssl", "req", "-x509", "-newkey", "ed25519", "-nodes", "-days", "2", "-subj",
                                   "/CN=Test mail server", "-addext", "subjectAltName=IP:127.0.0.1", "-keyout",
                                   folder_ / "key.pem", "-out", certificate()});
    if (made.status != 0) throw std::runtime_error(made.err);

    process_ = std::async(std::launch::async, [this] { return run_mail_script("serve", folder_); });
    const auto ended = [&] { return process_.wait_for(std::chrono::seconds(0)) == std::future_status::ready; };
    if (!eventually([&] { return ended() || std::filesystem::exists(folder_ / "ports.json"); }) || ended()) {
        write_file(folder_ / "stop", "");
        throw std::runtime_error("the mail server did not start: " + process_.get().err);
    }
    ports_ = Json::parse(read_file(folder_ / "ports.json"));
}

MailServer::~MailServer() {
    write_file(folder_ / "stop", "");
}

std::string MailServer::url(std::string_view security) const {
    return fmt::format("{}://127.0.0.1:{}", security == "implicit" ? "smtps" : "smtp", ports_[security].str());
}

void MailServer::refuse(std::string_view codes) const {
    write_file(folder_ / "refusal", codes);
}

void MailServer::accept() const {
    std::filesystem::remove(folder_ / "refusal");
}

bool MailServer::has_message(int number) const {
    return std::filesystem::exists(folder_ / fmt::format("{}.json", number));
}

Json MailServer::message(int number) const {
    REQUIRE(eventually([&] { return has_message(number); }));
    return Json::parse(read_file(folder_ / fmt::format("{}.json", number)));
}

}  // namespace posada::test
