#pragma once

#include <libpq-fe.h>

#include <chrono>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "infra/postgres/error.hpp"

namespace posada::pg {

using Reply = std::shared_ptr<PGresult>;

/// A libpq connection on which every wait has a deadline. Its functions throw an Error when the connection is lost.
///
/// A statement may rightly run for minutes, and a dead proxy may keep a socket open for ever, so neither a fixed
/// timeout nor TCP's keepalive can tell the two apart. Instead, after each `max_silence`, a second connection asks the
/// server whether it is still working on the statement.
class Wire {
public:
    static constexpr std::chrono::seconds max_silence{3};

    /// Connects, and runs `setup`.
    Wire(std::string url, const std::string& setup);

    [[nodiscard]] PGconn* handle() const { return connection_.get(); }
    /// Waits for the replies to a request. `sent` is what libpq's function returned for it. The result is the first
    /// error or the start of a COPY, or else the last reply.
    Reply finish(int sent);
    /// Sends a piece of a COPY.
    void put(std::string_view data);

    [[nodiscard]] bool usable() const;
    [[nodiscard]] bool was_lost() const { return lost_; }
    /// Ends the connection. If the server has not noticed, the next new connection ends the session and so frees its
    /// locks.
    void abandon();

private:
    using Handle = std::unique_ptr<PGconn, decltype(&PQfinish)>;
    enum class Verdict : std::uint8_t { working, silent, unknown };

    static Handle connect(const std::string& url);
    void flush();
    /// Waits until the socket is ready, and reads what has arrived.
    void await(short events);
    [[nodiscard]] Verdict ask_server() const;
    void end_abandoned_sessions();
    [[noreturn]] void lose(const std::string& reason);

    std::string url_;
    Handle connection_;
    /// The session's process id and start time. It is empty until the server has told them.
    std::string session_;
    bool lost_ = false;
};

/// Throws if the reply is an error.
void expect_success(const Reply& reply);

}  // namespace posada::pg
