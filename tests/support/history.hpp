#pragma once

#include "tests/support/program.hpp"
#include "tests/support/test_node.hpp"

// For the tests of the history.
namespace posada::test {

/// A reservation from another system. Dates and instants are written whole.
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

/// Imports them in one go, and returns their ids. The same reference again is a correction.
std::vector<Json> import_stays(TestNode& node, const Json& lodging, const std::vector<PastStay>& stays);
/// As another channel's calendar would; the dates are as for `day`.
void block_by_feed(TestNode& node, const Json& lodging, std::string_view from, std::string_view to);

/// Makes events of every type. It returns the `spot`, the `lodging`, and the reservations `reviewed`, `cancelled`,
/// `erased` and `imported`.
Json live_through_every_event(TestNode& node);

/// Follows the cursor of /events to the end.
std::vector<Json> all_events(Client& client, const Json& query = Json::object());
/// Room-nights and revenue over whole dates, as "3 300.00".
std::string sold_at(Client& client, const Json& lodging, const char* from, const char* to,
                    const Json& query = Json::object());

/// Runs `posada` with what it needs to reach the node: over HTTP as its admin, and its database and log.
Finished run_beside(TestNode& node, std::vector<std::string> arguments);
Variables variables_for(TestNode& node);

bool is_rebuilding(Client& admin);
/// Returns after the switch.
void rebuild_and_wait(Client& admin);

}  // namespace posada::test
