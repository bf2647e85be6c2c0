#pragma once

#include "http/call.hpp"

// Switching threads costs a booking or a search about as much as its own work. So their handlers take a
// NonBlockingCall, and start on the I/O thread. Where one has to wait, it returns the step that is to run after the
// wait. Api runs each step exactly once.
namespace posada::http {

template <class Output>
struct Next;

/// Continues with `step` on a worker thread, where it may wait.
template <class Output>
struct OnWorker {
    std::function<Result<Output>(Call&)> step;
};

/// Runs the command and, if it is accepted, continues with `step`. No thread is held while it waits for the log.
template <class Output>
struct AfterCommand {
    commands::Command command;
    std::function<Result<Next<Output>>(NonBlockingCall&, const commands::CommandResult&)> step;
};

/// What a non-blocking handler returns: its output, or the step that comes next.
template <class Output>
struct Next : std::variant<Output, OnWorker<Output>, AfterCommand<Output>> {
    using std::variant<Output, OnWorker<Output>, AfterCommand<Output>>::variant;
};

}  // namespace posada::http
