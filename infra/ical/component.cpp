#include "infra/ical/component.hpp"

#include <algorithm>

#include "domain/problem.hpp"
#include "domain/unicode.hpp"

// libical accepts truncated files and unlimited nesting, so each line is checked here before libical gets it.
namespace posada::ical {
namespace {

constexpr std::size_t max_component_depth = 8;
constexpr std::size_t max_components = 20'000;
constexpr std::size_t max_content_line = 8000;

/// Strips the byte-order mark and converts UTF-16 to 8-bit text. Dates are ASCII, so only ASCII is kept from UTF-16.
std::string as_narrow_text(std::string_view file) {
    if (file.starts_with("\xEF\xBB\xBF")) return std::string(file.substr(3));
    if (!file.starts_with("\xFF\xFE") && !file.starts_with("\xFE\xFF")) return std::string(file);
    const std::size_t low = file.starts_with('\xFF') ? 0 : 1;
    std::string text;
    for (std::size_t at = 2; at + 1 < file.size(); at += 2) text += file[at + 1 - low] == '\0' ? file[at + low] : '?';
    return text;
}

std::vector<std::string> unfolded_lines(std::string_view text) {
    std::vector<std::string> lines;
    for (auto line : split(trim(text), '\n')) {
        while (line.ends_with('\r')) line.remove_suffix(1);
        if (!lines.empty() && (line.starts_with(' ') || line.starts_with('\t'))) {
            lines.back() += line.substr(1);
        } else if (!line.empty()) {
            lines.emplace_back(line);
        }
    }
    return lines;
}

bool bears_on_dates(std::string_view name) {
    constexpr std::array<std::string_view, 13> names{"uid",   "dtstart",      "dtend",         "duration", "rrule",
                                                     "rdate", "exdate",       "recurrence-id", "status",   "transp",
                                                     "tzid",  "tzoffsetfrom", "tzoffsetto"};
    return std::ranges::find(names, name) != names.end();
}

/// Keeps only letters, digits and single spaces, so that no text can make a file unreadable.
std::string first_words(std::string_view text) {
    constexpr std::size_t max_bytes = 60;
    std::string words;
    for (const char c : ascii_lower(text.substr(0, max_bytes))) {
        if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9')) {
            words += c;
        } else if (static_cast<signed char>(c) < 0) {
            words += '?';
        } else if (!words.empty() && !words.ends_with(' ')) {
            words += ' ';
        }
    }
    return words.empty() ? "?" : std::string(trim(words));
}

class CalendarBuilder {
public:
    Parsed<void> add(std::string_view line) {
        const auto name = ascii_lower(line.substr(0, line.find_first_of(":;")));
        const auto value = ascii_lower(trim(line.substr(line.rfind(':') + 1)));
        if (name == "begin") return begin(value);
        if (name == "end") return end(value);
        if (!open_.empty() && (name == "summary" || name == "prodid")) {
            hand_over(fmt::format("{}:{}", name, first_words(line.substr(line.find(':') + 1))));
            return {};
        }
        // Some programs write every property, even if it is empty, so empty ones are skipped. An empty DTEND is not
        // skipped, because that would silently shorten a stay.
        const bool unused = value.empty() && name != "dtend";
        if (open_.empty() || !bears_on_dates(name) || unused) return {};
        if (line.size() > max_content_line || line.contains('\0')) {
            return must(fmt::format("have no {} with a NUL or over {} bytes", name, max_content_line));
        }
        hand_over(std::string(line));
        return {};
    }

    Parsed<std::vector<Component>> finish() && {
        if (!open_.empty()) return must("be whole: it ends before END:VCALENDAR");
        return std::move(calendars_);
    }

private:
    Parsed<void> begin(const std::string& kind) {
        if (open_.empty() != (kind == "vcalendar")) return must("have all else inside one VCALENDAR at a time");
        if (kind == "vevent" && open_.size() != 1) return must("end each event before the next");
        if (open_.size() == max_component_depth) return must(fmt::format("nest at most {} deep", max_component_depth));
        if (++components_ > max_components) return must(fmt::format("have at most {} components", max_components));
        open_.push_back(kind);
        // libical cannot represent an unknown component, so those that are not read are passed as VJOURNAL.
        hand_over("BEGIN:" + (is_read(kind) ? kind : "VJOURNAL"));
        return {};
    }

    Parsed<void> end(const std::string& kind) {
        if (open_.empty() || open_.back() != kind) return must("be whole: its BEGIN and END lines do not pair up");
        open_.pop_back();
        hand_over("END:" + (is_read(kind) ? kind : "VJOURNAL"));
        return {};
    }

    static bool is_read(std::string_view kind) {
        return kind == "vcalendar" || kind == "vevent" || kind == "vtimezone" || kind == "standard" ||
               kind == "daylight";
    }

    void hand_over(std::string line) {
        if (auto* finished = icalparser_add_line(parser_.get(), line.data())) calendars_.emplace_back(finished);
    }

    std::unique_ptr<icalparser, decltype(&icalparser_free)> parser_{icalparser_new(), icalparser_free};
    std::vector<std::string> open_;
    std::size_t components_ = 0;
    std::vector<Component> calendars_;
};

}  // namespace

Parsed<std::vector<Component>> parse_calendars(std::string_view file) {
    const auto lines = unfolded_lines(as_narrow_text(file));
    if (lines.empty() || ascii_lower(trim(lines.front())) != "begin:vcalendar") {
        return must("be an iCalendar file, which starts with BEGIN:VCALENDAR");
    }
    CalendarBuilder builder;
    for (const auto& line : lines) TRY(builder.add(trim(line)));
    return std::move(builder).finish();
}

std::vector<icalcomponent*> children_of(icalcomponent* parent, icalcomponent_kind kind) {
    std::vector<icalcomponent*> children;
    for (auto* child = icalcomponent_get_first_component(parent, kind); child != nullptr;
         child = icalcomponent_get_next_component(parent, kind)) {
        children.push_back(child);
    }
    return children;
}

std::vector<icalproperty*> properties_of(icalcomponent* component, icalproperty_kind kind) {
    std::vector<icalproperty*> properties;
    for (auto* property = icalcomponent_get_first_property(component, kind); property != nullptr;
         property = icalcomponent_get_next_property(component, kind)) {
        properties.push_back(property);
    }
    return properties;
}

}  // namespace posada::ical
