#include "workflows/imports/files/time_of_day.hpp"

#include <algorithm>
#include <string>

#include "domain/text_form.hpp"

namespace posada::importing {
namespace {

/// Consumes tokens from the start of a text.
class TimeScanner {
public:
    explicit TimeScanner(std::string_view text) : rest_(text) {}

    [[nodiscard]] bool done() const { return rest_.empty(); }

    bool skip(std::string_view expected) {
        if (!rest_.starts_with(expected)) return false;
        rest_.remove_prefix(expected.size());
        return true;
    }

    std::string_view digits(std::size_t at_most) {
        const auto taken = rest_.substr(0, std::min(rest_.find_first_not_of("0123456789"), at_most));
        rest_.remove_prefix(taken.size());
        return taken;
    }

    /// Reads one or two digits. If there are none, or the number is above `highest`, it sets `sound` to false.
    int number(int highest) {
        const int value = parse_integer<int>(digits(2)).value_or(highest + 1);
        sound = sound && value <= highest;
        return value;
    }

    bool sound = true;

private:
    std::string_view rest_;
};

std::optional<std::chrono::minutes> scan_offset(TimeScanner& scanner) {
    const bool named = scanner.skip("z") || scanner.skip("utc") || scanner.skip("gmt");
    const bool west = scanner.skip("-");
    if (!west && !scanner.skip("+")) return named ? std::optional(std::chrono::minutes(0)) : std::nullopt;
    std::chrono::minutes size = std::chrono::hours(scanner.number(23));
    scanner.skip(":");
    if (!scanner.done()) size += std::chrono::minutes(scanner.number(59));
    return west ? -size : size;
}

}  // namespace

std::optional<TimeOfDay> read_time_of_day(std::string_view text) {
    std::string compact(text);
    std::erase(compact, ' ');
    TimeScanner scanner(compact);
    int hour = scanner.number(23);
    scanner.skip(":");
    TimeOfDay time{.since_midnight = std::chrono::minutes(scanner.number(59))};
    if (scanner.skip(":")) time.since_midnight += std::chrono::seconds(scanner.number(60));
    if (scanner.skip(".") || scanner.skip(",")) {
        std::string fraction(scanner.digits(9));
        fraction.resize(6, '0');
        time.since_midnight += std::chrono::microseconds(parse_integer<int>(fraction).value_or(0));
    }
    const bool afternoon = scanner.skip("pm") || scanner.skip("p.m.");
    if (afternoon || scanner.skip("am") || scanner.skip("a.m.")) {
        if (hour > 12) return std::nullopt;
        hour = (hour % 12) + (afternoon ? 12 : 0);
    }
    time.since_midnight += std::chrono::hours(hour);
    if (!scanner.skip("hs")) scanner.skip("h");
    time.offset = scan_offset(scanner);
    return scanner.sound && scanner.done() ? std::optional(time) : std::nullopt;
}

}  // namespace posada::importing
