#include "domain/time_zone.hpp"

#include <absl/time/time.h>
#include <unicode/timezone.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <map>
#include <mutex>

namespace posada {

/// Abseil reads the rule that a zone's file gives for the years after its last listed change.
struct TimeZone::Rules {
    absl::TimeZone zone;
};

const TimeZone::Rules* TimeZone::load(const TimeZone& zone) {
    static std::mutex mutex;
    static std::map<std::string, Rules, std::less<>> loaded;
    const std::scoped_lock lock(mutex);
    if (const auto found = loaded.find(zone.text()); found != loaded.end()) return &found->second;

    const char* folder = std::getenv("TZDIR");  // NOLINT(concurrency-mt-unsafe): nothing sets it after the start
    for (const auto& name : zone.names()) {
        // Abseil remembers every name that it is asked for, so it is asked only for files that exist.
        const auto file = std::filesystem::path(folder != nullptr ? folder : "/usr/share/zoneinfo") / name;
        std::error_code missing;
        Rules rules;
        if (std::filesystem::is_regular_file(file, missing) && absl::LoadTimeZone(file.string(), &rules.zone))
            return &loaded.emplace(zone.text(), rules).first->second;
    }
    return nullptr;
}

Parsed<TimeZone> TimeZone::parse(std::string_view name) {
    TimeZone zone;
    if (name == "UTC") return zone;
    const auto is_allowed = [](char c) {
        return std::isalnum(static_cast<unsigned char>(c)) != 0 || std::string_view("/_+-").contains(c);
    };
    // PostgreSQL would read a bare name such as CET as a fixed offset, and so disagree about what day it is. The
    // folders with lower-case names hold other variants of the zones.
    if (!name.contains('/') || name.contains("//") || name.front() < 'A' || name.front() > 'Z' ||
        name.size() >= zone.name_.size() || !std::ranges::all_of(name, is_allowed)) {
        return must(wanted);
    }
    zone.name_ = {};
    std::ranges::copy(name, zone.name_.begin());
    zone.rules_ = load(zone);
    return zone;
}

std::vector<std::string> TimeZone::names() const {
    std::vector<std::string> all{std::string(text())};
    const auto id = icu::UnicodeString::fromUTF8(all.front());
    for (int index = 0; index < icu::TimeZone::countEquivalentIDs(id); ++index) {
        std::string name;
        icu::TimeZone::getEquivalentID(id, index).toUTF8String(name);
        if (name.contains('/')) all.push_back(name);
    }
    return all;
}

Date TimeZone::date_at(Instant instant) const {
    const auto second = absl::FromUnixMicros(instant.time_since_epoch().count());
    const std::chrono::seconds offset(rules_ != nullptr ? rules_->zone.At(second).offset : 0);
    return std::clamp<Date>(std::chrono::floor<Days>(instant + offset), earliest_date, latest_date);
}

Instant TimeZone::instant_at(Date day, std::chrono::microseconds time_of_day) const {
    const Instant wall_clock = day + time_of_day;
    if (rules_ == nullptr) return wall_clock;
    const auto whole = std::chrono::floor<std::chrono::seconds>(wall_clock);
    const auto found = rules_->zone.At(absl::CivilSecond() + whole.time_since_epoch().count());
    const auto instant_of = [](absl::Time time) {
        return Instant(std::chrono::microseconds(absl::ToUnixMicros(time)));
    };
    if (found.kind == absl::TimeZone::TimeInfo::SKIPPED) return instant_of(found.trans);
    return instant_of(found.pre) + (wall_clock - whole);
}

Date earliest_today(Instant now) {
    return std::chrono::floor<Days>(now - std::chrono::hours(12));
}

Date latest_today(Instant now) {
    return std::chrono::floor<Days>(now + std::chrono::hours(14));
}

}  // namespace posada
