#pragma once

#include "tests/support/program.hpp"
#include "tests/support/test_node.hpp"

// Helpers for the tests of the event history.
namespace posada::test {

/// A reservation from another system. Dates and instants are written in full.
struct PastStay {
    std::string reference;
    std::string check_in;
    std::string check_out;
    std::string total;
    std::string booked_at;
    std::string status = "created";
    std::string status_at;
    std::string email;
};

/// Imports the stays in one batch, and returns their ids. Importing a reference again corrects that stay.
std::vector<Json> import_stays(TestNode& node, const Json& lodging, const std::vector<PastStay>& stays);
/// Blocks nights as another channel's calendar would. The dates are as for `day`.
void block_by_feed(TestNode& node, const Json& lodging, std::string_view from, std::string_view to);

/// Makes events of every type. It returns the `spot`, the `lodging`, and the reservations `reviewed`, `cancelled`,
/// `erased`, `imported` and `hosted`, the last with its `invoice`.
Json live_through_every_event(TestNode& node);

/// Follows the cursor of /events to the end.
std::vector<Json> all_events(Client& client, const Json& query = Json::object());
/// The room-nights and revenue between two full dates, such as "3 300.00".
std::string sold_at(Client& client, const Json& lodging, const char* from, const char* to,
                    const Json& query = Json::object());

/// Runs `posada` with access to the node: to its API as the admin, and to its database and log.
Finished run_beside(TestNode& node, std::vector<std::string> arguments);
Variables variables_for(TestNode& node);

bool is_rebuilding(Client& admin);
/// Rebuilds the read models, and returns once the new ones are live.
void rebuild_and_wait(Client& admin);

}  // namespace posada::test
