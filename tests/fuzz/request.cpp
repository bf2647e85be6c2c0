#include <cstdint>
#include <cstdlib>

#include "commands/writer/request_codec.hpp"
#include "domain/json/read.hpp"
#include "http/target.hpp"
#include "http/writes/reservations.hpp"
#include "queries/events.hpp"
#include "queries/offers.hpp"
#include "queries/reports/lodging_report.hpp"

// The input is a request's target on its first line, and then its body.
namespace posada::fuzz {
namespace {

void require(bool holds) {
    if (!holds) std::abort();
}

/// What is accepted must survive being written and read again, as it is on its way to another node.
template <class Input>
void read_as(const json::Value& value, json::ReadOptions options) {
    json::Reader reader(options);
    Input input{};
    reader.read(value, input);
    if (!reader.errors.empty() || options.lenient) return;

    const auto written = json::write(input);
    json::Reader again;
    Input copy{};
    again.read(json::parse(written).value(), copy);
    require(again.errors.empty() && json::write(copy) == written);
}

template <class... Inputs>
void read_as_each(const json::Value& value, json::ReadOptions options) {
    (read_as<Inputs>(value, options), ...);
}

void decode_request(std::string_view target_text, std::string_view body) {
    if (const auto target = http::Target::parse(target_text)) {
        read_as_each<queries::OfferSearch, queries::LodgingReportQuery, queries::LodgingFilter, queries::EventFilter>(
            target->query, {.from_strings = true});
    }
    if (const auto point = LogPoint::parse(target_text)) require(LogPoint::parse(point->text())->covers(*point));
    if (const auto value = json::parse(body)) {
        for (const bool lenient : {false, true}) {
            read_as_each<http::NewReservation, http::StatusUpdate, commands::StayPatch, NewLodging, LodgingPatch,
                         NewSpot>(*value, {.lenient = lenient});
        }
    }
    if (const auto request = commands::decode_request(body))
        require(commands::decode_request(commands::encode_request(*request)).has_value());
}

}  // namespace
}  // namespace posada::fuzz

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string_view input(reinterpret_cast<const char*>(data), size);
    const auto line_end = std::min(input.find('\n'), input.size());
    posada::fuzz::decode_request(input.substr(0, line_end), input.substr(line_end));
    return 0;
}
