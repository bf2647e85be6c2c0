#include "events/event.hpp"

#include <algorithm>

#include "domain/json/fields.hpp"
#include "domain/overloaded.hpp"
#include "domain/position.hpp"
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

std::optional<ReservationId> reservation_of(const Fact& fact) {
    const auto reservation = [](const auto& each) -> std::optional<ReservationId> {
        if constexpr (requires { each.reservation_id; }) return each.reservation_id;
        return std::nullopt;
    };
    return std::visit(reservation, fact);
}

std::optional<LodgingId> lodging_of(const Fact& fact) {
    return std::visit(
        [](const auto& data) -> std::optional<LodgingId> {
            if constexpr (requires { data.lodging_id; }) return data.lodging_id;
            return std::nullopt;
        },
        fact);
}

const Booking* booking_in(const Fact& fact) {
    return std::visit(
        [](const auto& data) -> const Booking* {
            if constexpr (requires { data.booking; }) return &data.booking;
            return nullptr;
        },
        fact);
}

bool is_imported_history(const Fact& fact) {
    return std::visit(
        []<class T>(const T& data) {
            if constexpr (requires { data.cause; }) return data.cause == Cause::imported;
            return std::same_as<T, ReservationImported>;
        },
        fact);
}

Invalidates invalidated_by(const Fact& fact) {
    return std::visit([](const auto& data) { return data.invalidates(); }, fact);
}

void add_stale_topics(const Fact& fact, std::optional<SpotId> spot, std::vector<Uuid>& topics) {
    const auto invalidated = invalidated_by(fact);
    topics.push_back(subject_of(fact));
    if (const auto lodging = lodging_of(fact)) topics.push_back(lodging->uuid);
    if (spot) topics.push_back(spot->uuid);
    if (invalidated.spot) topics.push_back(invalidated.spot->uuid);
    if (invalidated.listings) topics.push_back(listings);
}

std::string summary_of(const Fact& fact, const std::optional<LodgingDetails>& before) {
    const Overloaded summary{
        [&](const LodgingEdited& edited) { return edited.summary(before); },
        [](const auto& data) { return data.summary(); },
    };
    return std::visit(summary, fact);
}

std::vector<std::int64_t> sealing_keys_of(const Fact& fact) {
    std::vector<std::int64_t> keys;
    const Overloaded note{
        [&](const Sealed& sealed) { keys.push_back(sealed.key); },
        [&](const std::optional<Sealed>& sealed) {
            if (sealed) keys.push_back(sealed->key);
        },
        [](const auto& /*not personal*/) {},
    };
    std::visit(
        [&]<class T>(const T& data) {
            boost::mp11::mp_for_each<json::Members<T>>([&](auto member) { note(data.*member.pointer); });
        },
        fact);
    return keys;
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
