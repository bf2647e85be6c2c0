#include "events/event.hpp"

#include <algorithm>

#include "domain/unicode.hpp"

namespace posada {

std::string_view type_of(const Fact& fact) {
    return std::visit([]<class T>(const T&) { return T::type; }, fact);
}

Uuid subject_of(const Fact& fact) {
    return std::visit(
        [](const auto& data) {
            if constexpr (requires { data.reservation_id; }) {
                return data.reservation_id.uuid;
            } else if constexpr (requires { data.lodging_id; }) {
                return data.lodging_id.uuid;
            } else if constexpr (requires { data.spot_id; }) {
                return data.spot_id.uuid;
            } else if constexpr (requires { data.category_id; }) {
                return data.category_id.uuid;
            } else {
                return data.region_id.uuid;
            }
        },
        fact);
}

std::optional<LodgingId> lodging_of(const Fact& fact) {
    return std::visit(
        [](const auto& data) -> std::optional<LodgingId> {
            if constexpr (requires { data.lodging_id; }) return data.lodging_id;
            return std::nullopt;
        },
        fact);
}

bool changes_listings(const Fact& fact) {
    return !lodging_of(fact) || std::holds_alternative<LodgingRegistered>(fact) ||
           std::holds_alternative<LodgingEdited>(fact) || std::holds_alternative<LodgingDeleted>(fact) ||
           std::holds_alternative<ReviewPosted>(fact) || std::holds_alternative<ReviewModerated>(fact);
}

Instant time_of(const Fact& fact, Instant recorded) {
    const auto stated = std::visit(
        [](const auto& data) -> std::optional<Instant> {
            if constexpr (requires { data.at; }) return data.at;
            return std::nullopt;
        },
        fact);
    return std::min(stated.value_or(recorded), recorded);
}

Parsed<Idempotency> Idempotency::parse(std::string_view text) {
    const auto parts = split(text, '/');
    const auto key = Uuid::parse(parts.front());
    const auto fingerprint = parse_integer<std::uint64_t>(parts.back(), 16);
    if (parts.size() != 2 || !key || !fingerprint) return must("be a key and a fingerprint");
    return Idempotency{.key = *key, .fingerprint = *fingerprint};
}

std::string Idempotency::text() const {
    return fmt::format("{}/{:x}", key.text(), fingerprint);
}

}  // namespace posada
