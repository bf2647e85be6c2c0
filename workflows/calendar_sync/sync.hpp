#pragma once

#include <stop_token>

#include "infra/outbound/web_client.hpp"
#include "infra/vault/feeds.hpp"
#include "workflows/context.hpp"

// How a feed's file becomes blocks, for the routes and the poller alike. Each function returns where the log stands
// after it.
namespace posada::workflows {

outbound::Policy outbound_policy(const Settings& settings);

/// A file, or why there is none.
using Fetched = std::expected<std::string, std::string>;

Fetched fetch_feed(const Settings& settings, const std::string& url, std::stop_token stop = {});

/// Makes the file's events the feed's only blocks, and notes the outcome on the feed. On a failure the old blocks
/// stay; the code is `invalid_request` if the fault lies with the file or its source.
Result<LogPoint> sync_feed(Context& context, const vault::FeedRecord& feed, const Fetched& file, const Origin& origin);

/// Deletes a feed with its blocks.
Result<LogPoint> remove_feed(Context& context, LodgingId lodging, FeedId id, const Origin& origin);

}  // namespace posada::workflows
