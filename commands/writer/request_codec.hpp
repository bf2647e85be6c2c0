#pragma once

#include "commands/command.hpp"
#include "domain/json/value.hpp"

// Encodes commands and their outcomes as JSON, for forwarding between nodes.
namespace posada::commands {

std::string encode_request(CommandRequest request);
/// Decodes a request. A command or a field that this release does not know is an error, and is never ignored.
Result<CommandRequest> decode_request(std::string_view text);

std::string encode_outcome(const Result<CommandResult>& outcome);
/// The outer Result says whether decoding succeeded. The inner Result is the command's outcome.
Result<Result<CommandResult>> decode_outcome(std::string_view text);

}  // namespace posada::commands
