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

/// A libcurl handle with the options that mail and web requests share. It keeps its connection between transfers.
class Transfer {
public:
    /// If `ca_file` is empty, the system's certificates are trusted. `stop` aborts a transfer within about a second.
    Transfer(std::filesystem::path ca_file, std::stop_token stop);
    Transfer(const Transfer&) = delete;
    Transfer& operator=(const Transfer&) = delete;
    ~Transfer() = default;

    /// Prepares a new transfer, resetting the previous one's options. `protocols` is a list such as "http,https".
    void begin(const std::string& url, const char* protocols, std::chrono::milliseconds time_limit);

    /// Sets an option. It throws if libcurl refuses, because the option may be a security restriction.
    template <class T>
    void set(CURLoption option, T value) {
        require(curl_easy_setopt(handle_.get(), option, value));
    }
    /// Sets an option that takes a list. A transfer can have only one such option.
    void set_list(CURLoption option, const std::vector<std::string>& items);

    CURLcode perform();

    template <class T>
    [[nodiscard]] T info(CURLINFO which) const {
        T value{};
        curl_easy_getinfo(handle_.get(), which, &value);
        return value;
    }
    /// Describes an error from `perform`, as short, valid UTF-8.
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
