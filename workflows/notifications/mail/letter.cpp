#include "workflows/notifications/mail/letter.hpp"

#include <utility>

#include "domain/unicode.hpp"
#include "infra/ical/write.hpp"
#include "workflows/notifications/mail/wording.hpp"

namespace posada::workflows {
namespace {

std::string phrase(std::string_view pattern, const auto&... values) {
    return fmt::format(fmt::runtime(pattern), values...);
}

std::string labelled(std::string_view label, std::string_view value) {
    return value.empty() ? "" : fmt::format("{}: {}", label, value);
}

/// Those that are not empty.
std::string joined_texts(std::vector<std::string> texts, std::string_view separator) {
    std::erase(texts, "");
    return fmt::format("{}", fmt::join(texts, separator));
}

class LetterWriter {
public:
    explicit LetterWriter(const Letter& letter) : letter_(letter), words_(wording_in(letter.language)) {}

    [[nodiscard]] std::string subject() const { return phrase(words_.subjects.at(kind()), letter_.lodging); }

    [[nodiscard]] std::string text() const {
        const auto opening = phrase(words_.openings.at(kind()), letter_.lodging);
        const auto signature =
            joined_texts({letter_.lodging, letter_.address, labelled(words_.phone, letter_.phone)}, "\n");
        // The lodging's message may hold a door code, which is not for a guest who no longer comes.
        const auto for_the_stay = joined_texts(
            {std::string(trim(letter_.confirmation_message)), policy(), std::string(words_.code_advice)}, "\n\n");
        return joined_texts({letter_.guest.name.empty() ? "" : phrase(words_.greeting, letter_.guest.name), opening,
                             terms(), std::string(trim(letter_.remark)), cancelled() ? "" : for_the_stay, signature},
                            "\n\n");
    }

    /// Calendars get shared, so the code stays out of it.
    [[nodiscard]] mail::Attachment calendar() const {
        const std::array events{ical::StayEvent{.id = letter_.key.reservation_id.text(),
                                                .stay = letter_.stay,
                                                .summary = phrase(words_.event, letter_.lodging),
                                                .location = letter_.address,
                                                .description = labelled(words_.phone, letter_.phone),
                                                .sequence = letter_.key.version - 1,
                                                .cancelled = cancelled()}};
        return {.file_name = std::string(words_.file_name),
                .content_type = "text/calendar; charset=UTF-8; method=PUBLISH",
                .content = ical::write_calendar("", events, letter_.date)};
    }

private:
    [[nodiscard]] std::size_t kind() const { return std::to_underlying(letter_.kind); }
    [[nodiscard]] bool cancelled() const { return letter_.kind == vault::MailKind::cancellation; }

    [[nodiscard]] std::string terms() const {
        const bool usual = letter_.status == Status::created;
        return joined_texts(
            {labelled(words_.code, letter_.code),
             labelled(words_.status, usual ? "" : words_.statuses.at(std::to_underlying(letter_.status))),
             labelled(words_.check_in, day(letter_.stay.check_in)),
             labelled(words_.check_out, day(letter_.stay.check_out)),
             labelled(words_.nights, std::to_string(letter_.stay.length())),
             labelled(words_.rooms, fmt::format("{} × {}", letter_.rooms, letter_.room_type)),
             labelled(words_.guests, party()), labelled(words_.total, amount(letter_.total)),
             labelled(words_.pay_by, letter_.pay_by ? local_time(*letter_.pay_by) : ""),
             labelled(words_.fee, letter_.cancellation_fee ? amount(*letter_.cancellation_fee) : "")},
            "\n");
    }

    [[nodiscard]] std::string party() const {
        const auto counted = [](int count, Noun noun) {
            return count == 0 ? "" : fmt::format("{} {}", count, count == 1 ? noun.one : noun.many);
        };
        const auto& [adults, children, babies, retirees] = words_.party;
        const auto& guests = letter_.guests;
        return joined_texts({counted(guests.adults, adults), counted(guests.children, children),
                             counted(guests.babies, babies), counted(guests.retirees, retirees)},
                            ", ");
    }

    [[nodiscard]] std::string policy() const {
        const auto [free_days, fee_percent] = letter_.cancellation_policy;
        if (fee_percent == 0 || free_days == 0) return "";
        const auto last_free_day = letter_.stay.check_in - Days(free_days);
        if (last_free_day < letter_.time_zone.date_at(letter_.date)) return phrase(words_.never_free, fee_percent);
        return phrase(words_.free_until, day(last_free_day), fee_percent);
    }

    [[nodiscard]] std::string amount(Money money) const {
        return fmt::format("{} {}", money.text(), letter_.currency.text());
    }

    [[nodiscard]] std::string day(Date date) const {
        const std::chrono::year_month_day civil(date);
        return phrase(words_.date, words_.weekdays.at(std::to_underlying(weekday_of(date))),
                      static_cast<unsigned>(civil.day()), words_.months.at(static_cast<unsigned>(civil.month()) - 1),
                      static_cast<int>(civil.year()));
    }

    /// What clocks at the lodging show. On a daylight-saving day that is not the time since midnight.
    [[nodiscard]] std::string local_time(Instant instant) const {
        const auto& zone = letter_.time_zone;
        const auto date = zone.date_at(instant);
        std::chrono::minutes shown = Days(1) - std::chrono::minutes(1);
        while (shown.count() > 0 && zone.instant_at(date, shown) > instant) --shown;
        return fmt::format("{}, {:02}:{:02} ({})", day(date), shown.count() / 60, shown.count() % 60, zone.text());
    }

    const Letter& letter_;
    const Wording& words_;
};

}  // namespace

mail::Message write_letter(const Letter& letter, const Email& from) {
    const LetterWriter writer(letter);
    return {.id = letter.key.message_id(),
            .date = letter.date,
            .from = {.name = letter.lodging, .address = from},
            .to = letter.guest,
            .subject = writer.subject(),
            .language = to_text(letter.language),
            .text = writer.text(),
            .attachment = writer.calendar()};
}

}  // namespace posada::workflows
