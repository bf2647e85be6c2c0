#include "http/views/tail.hpp"

#include "http/caller.hpp"

namespace posada::http {
namespace {

constexpr std::chrono::milliseconds tail_rest{100};
/// Writing is the only way to detect that the client has disconnected. It also stops proxies from timing out.
constexpr std::chrono::seconds tail_heartbeat{1};

}  // namespace

Chunk Tail::operator()() {
    const auto now = std::chrono::steady_clock::now();
    const auto cursor = filter_.cursor.value_or(LogPoint{});
    if (!sent_at_) {
        sent_at_ = now;
        // An id without data is not an event, but it lets a client that disconnects before the first event resume here.
        return {.data = fmt::format("retry: 1000\nid: {}\n\n", cursor.text())};
    }
    const bool has_news = !cursor.covers(services_.freshness.readable());
    if (!has_news && now - *sent_at_ < tail_heartbeat) return {.pause = tail_rest};

    const Caller caller{.staff = vault::authenticate(services_.db, token_)};
    if (!caller.staff || (filter_.lodging && !caller.lodging_access().includes(*filter_.lodging)))
        return {.then = Chunk::Then::end};
    sent_at_ = now;
    if (!has_news) return {.data = ":\n\n", .pause = tail_rest};

    const auto page = queries::read_events(*services_.db.lease(), filter_, caller.lodging_access());
    filter_.cursor = page.cursor;
    Chunk chunk{.data = page.items.empty() ? ":\n\n" : ""};
    for (std::size_t i = 0; i < page.items.size(); ++i) {
        chunk.data += fmt::format("id: {}\ndata: {}\n\n", page.cursor_after.at(i).text(), page.items[i].json);
    }
    if (page.items.size() < filter_.page_size()) chunk.pause = tail_rest;
    return chunk;
}

}  // namespace posada::http
