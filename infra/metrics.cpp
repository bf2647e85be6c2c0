#include "infra/metrics.hpp"

#include <prometheus/counter.h>
#include <prometheus/histogram.h>
#include <prometheus/registry.h>
#include <prometheus/text_serializer.h>

#include <map>
#include <mutex>
#include <tuple>

#include "domain/text_form.hpp"

namespace posada::metrics {
namespace {

using Buckets = prometheus::Histogram::BucketBoundaries;

Buckets time_buckets() {
    return {0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10};
}

struct Families {
    prometheus::Registry registry;

    prometheus::Family<prometheus::Counter>& counter(const char* name, const char* help) {
        return prometheus::BuildCounter().Name(name).Help(help).Register(registry);
    }
    prometheus::Family<prometheus::Histogram>& histogram(const char* name, const char* help) {
        return prometheus::BuildHistogram().Name(name).Help(help).Register(registry);
    }

    prometheus::Family<prometheus::Counter>& requests = counter("posada_requests_total", "Requests answered");
    prometheus::Family<prometheus::Histogram>& latency =
        histogram("posada_request_seconds", "From a request's last byte to its answer");
    prometheus::Family<prometheus::Counter>& refusals = counter("posada_refusals_total", "Errors answered, by code");
    prometheus::Histogram& batch_size =
        histogram("posada_batch_events", "Events in one append").Add({}, Buckets{1, 2, 4, 8, 16, 32, 64, 256, 1024});
    prometheus::Histogram& append_time =
        histogram("posada_append_seconds", "Time until a batch is durable").Add({}, time_buckets());
    prometheus::Counter& writer_failures =
        counter("posada_writer_failures_total", "Times that a writer lost its partition, or could not take it").Add({});
    prometheus::Family<prometheus::Counter>& deliveries =
        counter("posada_failed_deliveries_total", "Failed attempts to send mail or a webhook");
    prometheus::Family<prometheus::Counter>& cache =
        counter("posada_cache_lookups_total", "Spots that were found whole in memory, or not");
    prometheus::Counter& hits = cache.Add({{"result", "hit"}});
    prometheus::Counter& misses = cache.Add({{"result", "miss"}});

    /// A cache of the request series. Looking one up by its labels would cost as much as serving a search request.
    std::mutex mutex;
    std::map<std::tuple<const char*, const char*, int>, std::pair<prometheus::Counter*, prometheus::Histogram*>> series;

    prometheus::Counter& failed_deliveries(std::string_view kind, bool given_up) {
        return deliveries.Add({{"kind", std::string(kind)}, {"outcome", given_up ? "given_up" : "will_retry"}});
    }

    /// Creates the failure series at zero. If a series first appeared with a failure, it would show no increase and
    /// raise no alert.
    Families() {
        for (const auto* kind : {"mail", "webhook"}) {
            for (const bool given_up : {false, true}) failed_deliveries(kind, given_up);
        }
        for (const auto code : TextForm<Code>::names()) refusals.Add({{"code", std::string(code)}});
    }
};

Families& families() {
    static Families all;
    return all;
}

double in_seconds(std::chrono::nanoseconds time) {
    return std::chrono::duration<double>(time).count();
}

}  // namespace

void request_served(std::string_view method, std::string_view route, int status, std::chrono::nanoseconds time) {
    auto& all = families();
    const std::scoped_lock lock(all.mutex);
    auto& [count, latency] = all.series[{method.begin(), route.begin(), status}];
    if (count == nullptr) {
        prometheus::Labels labels{{"method", std::string(method)}, {"route", std::string(route)}};
        latency = &all.latency.Add(labels, time_buckets());
        labels["status"] = std::to_string(status);
        count = &all.requests.Add(labels);
    }
    count->Increment();
    latency->Observe(in_seconds(time));
}

void refused(Code code) {
    families().refusals.Add({{"code", to_text(code)}}).Increment();
}

void batch_appended(std::size_t events, std::chrono::nanoseconds time) {
    families().batch_size.Observe(static_cast<double>(events));
    families().append_time.Observe(in_seconds(time));
}

void writer_failed() {
    families().writer_failures.Increment();
}

void delivery_failed(std::string_view kind, bool given_up) {
    families().failed_deliveries(kind, given_up).Increment();
}

void cache_used(bool hit) {
    (hit ? families().hits : families().misses).Increment();
}

std::string render(const std::vector<Gauge>& gauges) {
    auto collected = families().registry.Collect();
    for (const auto& gauge : gauges) {
        if (collected.back().name != gauge.name) {
            collected.push_back({.name = gauge.name, .help = gauge.help, .type = prometheus::MetricType::Gauge});
        }
        auto& metric = collected.back().metric.emplace_back();
        for (const auto& [name, value] : gauge.labels) metric.label.push_back({.name = name, .value = value});
        metric.gauge.value = gauge.value;
    }
    return prometheus::TextSerializer().Serialize(collected);
}

}  // namespace posada::metrics
