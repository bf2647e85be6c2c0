#pragma once

#include <chrono>
#include <string>
#include <string_view>
#include <vector>

#include "domain/problem.hpp"

// This process's Prometheus metrics. Every label has a small, fixed set of values. docs/operating.md lists them.
namespace posada::metrics {

/// `route` is the path pattern from the route table. `route` and `method` must stay valid until the last request ends.
void request_served(std::string_view method, std::string_view route, int status, std::chrono::nanoseconds time);
void refused(Code code);
void batch_appended(std::size_t events, std::chrono::nanoseconds time);
void writer_failed();
/// `kind` is "mail" or "webhook".
void delivery_failed(std::string_view kind, bool given_up);
void cache_used(bool hit);

/// A value that is computed when the metrics are scraped.
struct Gauge {
    std::string name;
    std::string help;
    std::vector<std::pair<std::string, std::string>> labels;
    double value = 0;
};

/// Renders the metrics and these gauges in Prometheus's text format. Gauges with the same name must be adjacent.
std::string render(const std::vector<Gauge>& gauges);

}  // namespace posada::metrics
