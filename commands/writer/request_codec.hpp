#pragma once

#include "commands/command.hpp"
#include "domain/json/value.hpp"

// Orders and their outcomes as JSON, for the hop between two nodes.
namespace posada::commands {

std::string encode_request(const CommandRequest& request);
/// A command or a field that this release does not know is refused, never passed over.
Result<CommandRequest> decode_request(std::string_view text);

std::string encode_outcome(const Result<CommandResult>& outcome);
/// The outer Result says whether it could be read.
Result<Result<CommandResult>> decode_outcome(std::string_view text);

}  // namespace posada::commands
