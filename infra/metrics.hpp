#pragma once

#include <chrono>
#include <string>
#include <string_view>
#include <vector>

#include "domain/problem.hpp"

// What this process counts for Prometheus. Every label has a small, fixed set of values. docs/operating.md lists them.
namespace posada::metrics {

/// `route` is the path as the route table spells it; both it and `method` must outlive the process's last request.
void request_served(std::string_view method, std::string_view route, int status, std::chrono::nanoseconds time);
void refused(Code code);
void batch_appended(std::size_t events, std::chrono::nanoseconds time);
void writer_failed();
/// `kind` is "mail" or "webhook".
void delivery_failed(std::string_view kind, bool given_up);
void cache_used(bool hit);

/// A figure that is looked up when it is asked for.
struct Gauge {
    std::string name;
    std::string help;
    std::vector<std::pair<std::string, std::string>> labels;
    double value = 0;
};

/// The counts and those gauges, in Prometheus's text format. Gauges of one name must stand together.
std::string render(const std::vector<Gauge>& gauges);

}  // namespace posada::metrics
