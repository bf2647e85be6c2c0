#pragma once

#include "http/services.hpp"

namespace posada::http {

class ImportJobs {
public:
    explicit ImportJobs(Services& /*services*/) {}
};

}  // namespace posada::http
