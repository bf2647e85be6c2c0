#pragma once

#include "http/services.hpp"

namespace posada::cli {

/// All that Posada sends or fetches by itself: mail, webhooks and calendar feeds. It runs until it is destroyed.
class Outreach {
public:
    explicit Outreach(http::Services& services);
    ~Outreach();

private:
    class Running;
    std::unique_ptr<Running> running_;
};

}  // namespace posada::cli
