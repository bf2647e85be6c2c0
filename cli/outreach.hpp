#pragma once

#include "http/services.hpp"

namespace posada::cli {

/// All that Posada sends or fetches by itself: mail, webhooks and calendar feeds.
class Outreach {
public:
    explicit Outreach(http::Services& /*services*/) {}
};

}  // namespace posada::cli
