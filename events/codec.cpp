#include "events/codec.hpp"

#include <map>

#include "domain/json/read.hpp"
#include "domain/json/write.hpp"
#include "domain/unicode.hpp"
#include "events/envelope.hpp"

namespace posada {
namespace {

using FactReader = void (*)(json::Reader&, const json::Value&, Fact&);

template <class... Types>
std::map<std::string_view, FactReader> readers_of(std::type_identity<std::variant<Types...>> /*facts*/) {
    return {{Types::type, [](json::Reader& reader, const json::Value& data, Fact& fact) {
                 reader.read(data, fact.emplace<Types>());
             }}...};
}

const std::map<std::string_view, FactReader>& fact_readers() {
    static const auto readers = readers_of(std::type_identity<Fact>{});
    return readers;
}

}  // namespace

std::string encode(const Event& event) {
    const auto& request_id = event.origin.request_id;
    json::Writer writer(json::Nulls::omit);
    writer.begin_object();
    writer.members(Envelope{.id = event.id,
                            .type = std::string(type_of(event.fact)),
                            .subject = subject_of(event.fact),
                            .time = event.time,
                            .recordedtime = event.recorded,
                            .subjectversion = event.version,
                            .actor = event.origin.actor,
                            .requestid = request_id.empty() ? std::nullopt : std::optional(request_id),
                            .idempotency = event.idempotency});
    std::visit([&](const auto& data) { writer.member("data", data); }, event.fact);
    writer.end_object();
    return writer.take();
}

Result<Event> decode(std::string_view cloud_event, Upcasts steps) {
    auto document = TRY(json::parse(cloud_event));
    upcast(document, steps);
    json::Reader reader({.ignore_unknown = true});
    Envelope envelope;
    reader.read(document, envelope);
    TRY(fail_if_any(reader.errors));

    const auto known = fact_readers().find(envelope.type);
    if (known == fact_readers().end()) {
        return invalid("type", fmt::format("{} is unknown to this release", quotable(envelope.type)));
    }
    Event event{.id = envelope.id,
                .time = envelope.time,
                .recorded = envelope.recordedtime,
                .version = envelope.subjectversion,
                .origin = {.actor = std::move(envelope.actor), .request_id = envelope.requestid.value_or("")},
                .idempotency = envelope.idempotency};
    known->second(reader, document["data"], event.fact);
    TRY(fail_if_any(reader.errors));
    return event;
}

const std::vector<std::string_view>& event_types() {
    static const auto types = [] {
        std::vector<std::string_view> all;
        for (const auto& [type, reader] : fact_readers()) all.push_back(type);
        return all;
    }();
    return types;
}

std::vector<std::string_view> event_types_matching(std::string_view pattern) {
    const auto start = fmt::format("{}{}.", pattern.starts_with("posada.") ? "" : "posada.", pattern);
    auto types = event_types();
    std::erase_if(types, [&](std::string_view type) { return !fmt::format("{}.", type).starts_with(start); });
    return types;
}

}  // namespace posada
