#include "infra/postgres/wire.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <sys/socket.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <deque>
#include <mutex>

#include "domain/unicode.hpp"
#include "infra/postgres/url.hpp"

namespace posada::pg {
namespace {

using namespace std::chrono_literals;

/// How long to wait for a statement if the server is up but has no connection free for the question.
constexpr auto max_unexplained_silence = 60s;
constexpr std::size_t max_abandoned_sessions = 256;

/// A process id alone could belong to another session after a restart or a fail-over.
constexpr std::string_view session_name = "pid || ' ' || extract(epoch FROM backend_start)";

struct AbandonedSessions {
    std::mutex mutex;
    std::deque<std::pair<std::string, std::string>> by_url;
};

AbandonedSessions& abandoned_sessions() {
    static AbandonedSessions all;
    return all;
}

bool is_ready_within(PGconn* connection, short events, std::chrono::milliseconds time) {
    pollfd socket{.fd = PQsocket(connection), .events = events};
    int ready = 0;
    while ((ready = ::poll(&socket, 1, static_cast<int>(time.count()))) < 0 && errno == EINTR) continue;
    return ready != 0;
}

/// Later lines are left out, because they quote a row's values.
std::string first_line(const char* message) {
    return std::string(split(message, '\n').front());
}

/// Runs a query that takes no time, and returns its first value. It returns nothing if no answer comes.
std::optional<std::string> ask_quickly(PGconn* connection, const std::string& query) {
    if (PQsendQuery(connection, query.c_str()) == 0) return std::nullopt;
    while (PQisBusy(connection) != 0) {
        if (!is_ready_within(connection, POLLIN, Wire::max_silence) || PQconsumeInput(connection) == 0)
            return std::nullopt;
    }
    const Reply reply(PQgetResult(connection), PQclear);
    return PQntuples(reply.get()) > 0 ? PQgetvalue(reply.get(), 0, 0) : "";
}

}  // namespace

void expect_success(const Reply& reply) {
    if (PQresultStatus(reply.get()) != PGRES_FATAL_ERROR) return;
    const char* state = PQresultErrorField(reply.get(), PG_DIAG_SQLSTATE);
    if (state == nullptr) throw Error::of_connection("the connection was lost");
    throw Error("PostgreSQL: " + first_line(PQresultErrorMessage(reply.get())), state);
}

Wire::Handle Wire::connect(const std::string& url) {
    // The URL comes last, so that its own parameters override these. Of several hosts, only the primary will do.
    const std::array<const char*, 9> names{"connect_timeout",      "tcp_user_timeout", "keepalives_idle",
                                           "keepalives_interval",  "keepalives_count", "application_name",
                                           "target_session_attrs", "dbname",           nullptr};
    const std::array<const char*, 9> values{
        "3", "5000", "10", "2", "3", "posada", names_several_hosts(url) ? "read-write" : "", url.c_str(), nullptr};
    return {PQconnectdbParams(names.data(), values.data(), 1), PQfinish};
}

Wire::Wire(std::string url, const std::string& setup) : url_(std::move(url)), connection_(connect(url_)) {
    if (PQstatus(handle()) != CONNECTION_OK) throw Error::of_connection(first_line(PQerrorMessage(handle())));
    PQsetnonblocking(handle(), 1);
    PQsetNoticeProcessor(handle(), [](void* /*argument*/, const char* /*notice*/) {}, nullptr);
    const auto script = fmt::format("{}; SELECT {} FROM pg_stat_get_activity(pg_backend_pid())", setup, session_name);
    const auto reply = finish(PQsendQuery(handle(), script.c_str()));
    expect_success(reply);
    session_ = PQgetvalue(reply.get(), 0, 0);
    end_abandoned_sessions();
}

Reply Wire::finish(int sent) {
    if (sent <= 0 || lost_) lose("the connection was lost");
    flush();
    Reply kept;
    while (PQresultStatus(kept.get()) != PGRES_COPY_IN) {
        while (PQisBusy(handle()) != 0) await(POLLIN);
        Reply next(PQgetResult(handle()), PQclear);
        if (!next) break;
        if (!kept || PQresultStatus(kept.get()) != PGRES_FATAL_ERROR) kept = std::move(next);
    }
    return kept;
}

void Wire::put(std::string_view data) {
    if (PQputCopyData(handle(), data.data(), static_cast<int>(data.size())) <= 0) lose("the connection was lost");
    flush();
}

void Wire::flush() {
    for (int unsent = PQflush(handle()); unsent != 0; unsent = PQflush(handle())) {
        if (unsent < 0) lose("the connection was lost");
        await(POLLIN | POLLOUT);
    }
}

void Wire::await(short events) {
    const auto since = std::chrono::steady_clock::now();
    while (!is_ready_within(handle(), events, max_silence)) {
        const auto verdict = session_.empty() ? Verdict::silent : ask_server();
        if (verdict == Verdict::working) continue;
        if (verdict == Verdict::unknown && std::chrono::steady_clock::now() - since < max_unexplained_silence) continue;
        // The statement may have ended while the server was being asked.
        if (!is_ready_within(handle(), events, 500ms)) lose("the connection has gone silent");
    }
    if (PQconsumeInput(handle()) == 0) lose("the connection was lost");
}

Wire::Verdict Wire::ask_server() const {
    const auto second = connect(url_);
    if (PQstatus(second.get()) != CONNECTION_OK) {
        // A FATAL message comes from the server, which is therefore up.
        return std::string_view(PQerrorMessage(second.get())).contains("FATAL") ? Verdict::unknown : Verdict::silent;
    }
    const auto working = ask_quickly(
        second.get(),
        fmt::format("SELECT 1 FROM pg_stat_activity WHERE {} = '{}' AND wait_event_type IS DISTINCT FROM 'Client'",
                    session_name, session_));
    return working == "1" ? Verdict::working : Verdict::silent;
}

void Wire::end_abandoned_sessions() {
    std::vector<std::string> sessions;
    {
        auto& all = abandoned_sessions();
        const std::scoped_lock lock(all.mutex);
        for (const auto& [url, session] : all.by_url) {
            if (url == url_) sessions.push_back(session);
        }
        std::erase_if(all.by_url, [&](const auto& each) { return each.first == url_; });
    }
    if (sessions.empty()) return;
    const auto query = fmt::format("SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE {} IN ('{}')",
                                   session_name, fmt::join(sessions, "','"));
    finish(PQsendQuery(handle(), query.c_str()));
}

bool Wire::usable() const {
    // A server sends data to an idle client only when it closes the connection.
    return !lost_ && PQstatus(handle()) == CONNECTION_OK && !is_ready_within(handle(), POLLIN, 0ms);
}

void Wire::abandon() {
    if (std::exchange(lost_, true)) return;
    if (PQsocket(handle()) >= 0) ::shutdown(PQsocket(handle()), SHUT_RDWR);
    if (session_.empty()) return;
    auto& all = abandoned_sessions();
    const std::scoped_lock lock(all.mutex);
    all.by_url.emplace_back(url_, session_);
    if (all.by_url.size() > max_abandoned_sessions) all.by_url.pop_front();
}

void Wire::lose(const std::string& reason) {
    abandon();
    throw Error::of_connection(reason);
}

}  // namespace posada::pg
