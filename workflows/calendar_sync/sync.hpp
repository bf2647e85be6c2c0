#pragma once

#include <stop_token>

#include "infra/outbound/web_client.hpp"
#include "infra/vault/feeds.hpp"
#include "workflows/context.hpp"

// Turns a feed's file into blocks, for both the routes and the poller. The functions that write return the position of
// the log after the write.
namespace posada::workflows {

outbound::Policy outbound_policy(const Settings& settings);

/// The file's content, or the reason why it could not be fetched.
using Fetched = std::expected<std::string, std::string>;

Fetched fetch_feed(const Settings& settings, const std::string& url, std::stop_token stop = {});

/// Replaces the feed's blocks with the file's events, and records the outcome on the feed. On a failure the old blocks
/// stay. The code is `invalid_request` if the file or its source is the cause.
Result<LogPoint> sync_feed(Context& context, const vault::FeedRecord& feed, const Fetched& file, const Origin& origin);

/// Deletes a feed with its blocks.
Result<LogPoint> remove_feed(Context& context, LodgingId lodging, FeedId id, const Origin& origin);

}  // namespace posada::workflows
