#pragma once

#include <curl/curl.h>

#include <array>
#include <chrono>
#include <filesystem>
#include <memory>
#include <stop_token>
#include <string>
#include <vector>

namespace posada::outbound {

/// A libcurl handle with what mail and web requests have in common. It keeps its connection between transfers.
class Transfer {
public:
    /// An empty `ca_file` trusts the system's certificates. `stop` ends a transfer within about a second.
    Transfer(std::filesystem::path ca_file, std::stop_token stop);
    Transfer(const Transfer&) = delete;
    Transfer& operator=(const Transfer&) = delete;
    ~Transfer() = default;

    /// Forgets the options of the last transfer. `protocols` is a list such as "http,https".
    void begin(const std::string& url, const char* protocols, std::chrono::milliseconds time_limit);

    /// Throws if libcurl refuses the option: one of them may be a guard.
    template <class T>
    void set(CURLoption option, T value) {
        require(curl_easy_setopt(handle_.get(), option, value));
    }
    /// For the one option of a transfer that takes a list.
    void set_list(CURLoption option, const std::vector<std::string>& items);

    CURLcode perform();

    template <class T>
    [[nodiscard]] T info(CURLINFO which) const {
        T value{};
        curl_easy_getinfo(handle_.get(), which, &value);
        return value;
    }
    /// What went wrong in `perform`, as a short valid text.
    [[nodiscard]] std::string explain(CURLcode code) const;

private:
    static void require(CURLcode code);

    std::filesystem::path ca_file_;
    std::stop_token stop_;
    std::array<char, CURL_ERROR_SIZE> error_{};
    std::unique_ptr<curl_slist, decltype(&curl_slist_free_all)> list_{nullptr, curl_slist_free_all};
    std::unique_ptr<CURL, decltype(&curl_easy_cleanup)> handle_;
};

}  // namespace posada::outbound
