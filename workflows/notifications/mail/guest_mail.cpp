#include "workflows/notifications/mail/guest_mail.hpp"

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

/// Joins the texts that are not empty.
std::string joined_texts(std::vector<std::string> texts, std::string_view separator) {
    std::erase(texts, "");
    return fmt::format("{}", fmt::join(texts, separator));
}

class GuestMailWriter {
public:
    explicit GuestMailWriter(const GuestMail& guest_mail)
        : mail_(guest_mail), words_(wording_in(guest_mail.language)) {}

    [[nodiscard]] std::string subject() const { return phrase(words_.subjects.at(kind()), mail_.lodging); }

    [[nodiscard]] std::string text() const {
        const auto opening = phrase(words_.openings.at(kind()), mail_.lodging);
        const auto signature = joined_texts({mail_.lodging, mail_.address, labelled(words_.phone, mail_.phone)}, "\n");
        // A cancellation leaves this part out, because the lodging's message may hold a door code.
        const auto for_the_stay = joined_texts(
            {std::string(trim(mail_.confirmation_message)), policy(), std::string(words_.code_advice), link()}, "\n\n");
        return joined_texts({mail_.guest.name.empty() ? "" : phrase(words_.greeting, mail_.guest.name), opening,
                             terms(), std::string(trim(mail_.remark)), cancelled() ? "" : for_the_stay, signature},
                            "\n\n");
    }

    /// The stay as an iCalendar attachment. It leaves out the reservation's code, because calendars get shared.
    [[nodiscard]] mail::Attachment calendar() const {
        const std::array events{ical::StayEvent{.id = mail_.key.reservation_id.text(),
                                                .stay = mail_.stay,
                                                .summary = phrase(words_.event, mail_.lodging),
                                                .location = mail_.address,
                                                .description = labelled(words_.phone, mail_.phone),
                                                .sequence = mail_.key.version.value - 1,
                                                .cancelled = cancelled()}};
        return {.file_name = std::string(words_.file_name),
                .content_type = "text/calendar; charset=UTF-8; method=PUBLISH",
                .content = ical::write_calendar("", events, mail_.date)};
    }

private:
    [[nodiscard]] std::size_t kind() const { return std::to_underlying(mail_.kind); }
    [[nodiscard]] bool cancelled() const { return mail_.kind == vault::MailKind::cancellation; }

    /// The code is in the fragment, which a browser sends to no server.
    [[nodiscard]] std::string link() const {
        return mail_.site_url.empty() ? ""
                                      : fmt::format("{}:\n{}/reservation#{}", words_.link, mail_.site_url, mail_.code);
    }

    [[nodiscard]] std::string terms() const {
        const bool usual = mail_.status == Status::created;
        return joined_texts(
            {labelled(words_.code, mail_.code),
             labelled(words_.status, usual ? "" : words_.statuses.at(std::to_underlying(mail_.status))),
             labelled(words_.check_in, day(mail_.stay.check_in)), labelled(words_.check_out, day(mail_.stay.check_out)),
             labelled(words_.nights, std::to_string(mail_.stay.length())),
             labelled(words_.rooms, fmt::format("{} × {}", mail_.rooms, mail_.room_type)),
             labelled(words_.guests, party()), labelled(words_.total, amount(mail_.total)),
             labelled(words_.pay_by, mail_.pay_by ? local_time(*mail_.pay_by) : ""),
             labelled(words_.fee, mail_.cancellation_fee ? amount(*mail_.cancellation_fee) : "")},
            "\n");
    }

    [[nodiscard]] std::string party() const {
        const auto counted = [](int count, Noun noun) {
            return count == 0 ? "" : fmt::format("{} {}", count, count == 1 ? noun.one : noun.many);
        };
        const auto& [adults, children, babies, retirees] = words_.party;
        const auto& guests = mail_.guests;
        return joined_texts({counted(guests.adults, adults), counted(guests.children, children),
                             counted(guests.babies, babies), counted(guests.retirees, retirees)},
                            ", ");
    }

    [[nodiscard]] std::string policy() const {
        const auto [free_days, fee_percent] = mail_.cancellation_policy;
        if (const auto owed = mail_.minimum_cancellation_fee) return phrase(words_.costs_at_least, amount(*owed));
        if (fee_percent == 0 || free_days == 0) return "";
        const auto last_free_day = mail_.stay.check_in - Days(free_days);
        if (last_free_day < mail_.time_zone.date_at(mail_.date)) return phrase(words_.never_free, fee_percent);
        return phrase(words_.free_until, day(last_free_day), fee_percent);
    }

    [[nodiscard]] std::string amount(Money money) const {
        return fmt::format("{} {}", money.text(), mail_.currency.text());
    }

    [[nodiscard]] std::string day(Date date) const {
        const std::chrono::year_month_day civil(date);
        return phrase(words_.date, words_.weekdays.at(std::to_underlying(weekday_of(date))),
                      static_cast<unsigned>(civil.day()), words_.months.at(static_cast<unsigned>(civil.month()) - 1),
                      static_cast<int>(civil.year()));
    }

    /// Formats the lodging's wall-clock time. On the day that clocks change, that is not the time since midnight.
    [[nodiscard]] std::string local_time(Instant instant) const {
        const auto& zone = mail_.time_zone;
        const auto date = zone.date_at(instant);
        std::chrono::minutes shown = Days(1) - std::chrono::minutes(1);
        while (shown.count() > 0 && zone.instant_at(date, shown) > instant) --shown;
        return fmt::format("{}, {:02}:{:02} ({})", day(date), shown.count() / 60, shown.count() % 60, zone.text());
    }

    const GuestMail& mail_;
    const Wording& words_;
};

}  // namespace

mail::Message write_guest_mail(const GuestMail& guest_mail, const Email& from) {
    const GuestMailWriter writer(guest_mail);
    return {.id = guest_mail.key.message_id(),
            .date = guest_mail.date,
            .from = {.name = guest_mail.lodging, .address = from},
            .to = guest_mail.guest,
            .subject = writer.subject(),
            .language = to_text(guest_mail.language),
            .text = writer.text(),
            .attachment = writer.calendar()};
}

}  // namespace posada::workflows
