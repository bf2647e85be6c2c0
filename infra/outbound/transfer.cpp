#include "infra/outbound/transfer.hpp"

#include <stdexcept>

#include "domain/unicode.hpp"

namespace posada::outbound {
namespace {

constexpr long max_seconds_to_connect = 10;

int abort_if_stopped(void* stop, curl_off_t /*to_get*/, curl_off_t /*got*/, curl_off_t /*to_send*/,
                     curl_off_t /*sent*/) {
    return static_cast<const std::stop_token*>(stop)->stop_requested() ? 1 : 0;
}

}  // namespace

Transfer::Transfer(std::filesystem::path ca_file, std::stop_token stop)
    : ca_file_(std::move(ca_file)), stop_(std::move(stop)), handle_(curl_easy_init(), curl_easy_cleanup) {
    if (!handle_) require(CURLE_FAILED_INIT);
}

void Transfer::begin(const std::string& url, const char* protocols, std::chrono::milliseconds time_limit) {
    curl_easy_reset(handle_.get());
    set(CURLOPT_URL, url.c_str());
    set(CURLOPT_PROTOCOLS_STR, protocols);
    set(CURLOPT_REDIR_PROTOCOLS_STR, protocols);
    // Ignore any proxy in the environment. With a proxy, the address check would see only the proxy's address.
    set(CURLOPT_PROXY, "");
    set(CURLOPT_NOSIGNAL, 1L);
    set(CURLOPT_CONNECTTIMEOUT, max_seconds_to_connect);
    set(CURLOPT_TIMEOUT_MS, static_cast<long>(time_limit.count()));
    // Otherwise libcurl waits for a slow DNS lookup even after the timeout.
    set(CURLOPT_QUICK_EXIT, 1L);
    set(CURLOPT_NOPROGRESS, 0L);
    set(CURLOPT_XFERINFOFUNCTION, abort_if_stopped);
    set(CURLOPT_XFERINFODATA, &stop_);
    set(CURLOPT_ERRORBUFFER, error_.data());
    if (ca_file_.empty()) return;
    set(CURLOPT_CAINFO, ca_file_.c_str());
    set(CURLOPT_CAPATH, static_cast<const char*>(nullptr));
}

void Transfer::set_list(CURLoption option, const std::vector<std::string>& items) {
    list_.reset();
    for (const auto& item : items) list_.reset(curl_slist_append(list_.release(), item.c_str()));
    set(option, list_.get());
}

CURLcode Transfer::perform() {
    error_.front() = '\0';
    return curl_easy_perform(handle_.get());
}

std::string Transfer::explain(CURLcode code) const {
    return quotable(trim(error_.front() != '\0' ? error_.data() : curl_easy_strerror(code)));
}

void Transfer::require(CURLcode code) {
    if (code != CURLE_OK) throw std::runtime_error(std::string("libcurl: ") + curl_easy_strerror(code));
}

}  // namespace posada::outbound
