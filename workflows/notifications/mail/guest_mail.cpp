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

    [[nodiscard]] std::string subject() const {
        return phrase(asks_for_deposit() ? words_.deposit_subject : words_.subjects.at(kind()), mail_.lodging);
    }

    [[nodiscard]] std::string text() const {
        const auto opening = joined_texts(
            {phrase(asks_for_deposit() ? words_.deposit_opening : words_.openings.at(kind()), mail_.lodging),
             about_refund(words_.refund, mail_.refund), about_refund(words_.late_refund, mail_.late_refund)},
            " ");
        const auto signature = joined_texts({mail_.lodging, mail_.address, labelled(words_.phone, mail_.phone)}, "\n");
        const auto greeting = mail_.guest.name.empty() ? "" : phrase(words_.greeting, mail_.guest.name);
        return joined_texts(
            {greeting, opening, mail_.reservations.size() == 1 ? one_reservation() : group(), signature}, "\n\n");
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

    [[nodiscard]] bool asks_for_deposit() const {
        return std::ranges::any_of(mail_.reservations, [](const auto& each) { return each.deposit_by.has_value(); });
    }

    [[nodiscard]] std::string about_refund(std::string_view pattern, std::optional<Money> refund) const {
        return refund ? phrase(pattern, amount(*refund, mail_.reservations.front().currency)) : "";
    }

    [[nodiscard]] std::string one_reservation() const {
        const auto& only = mail_.reservations.front();
        // A cancellation leaves this part out, because the lodging's message may hold a door code.
        const auto for_the_stay = joined_texts(
            {std::string(trim(mail_.confirmation_message)), policy(only), std::string(words_.code_advice), link(only)},
            "\n\n");
        return joined_texts({terms(only), std::string(trim(mail_.remark)), cancelled() ? "" : for_the_stay}, "\n\n");
    }

    [[nodiscard]] std::string group() const {
        std::vector<std::string> parts;
        Money total;
        for (const auto& each : mail_.reservations) {
            parts.push_back(joined_texts({terms(each), policy(each), link(each)}, "\n"));
            total += each.total;
        }
        parts.insert(parts.end(), {labelled(words_.group_total, amount(total, mail_.reservations.front().currency)),
                                   std::string(trim(mail_.remark)), std::string(trim(mail_.confirmation_message)),
                                   std::string(words_.codes_advice)});
        return joined_texts(std::move(parts), "\n\n");
    }

    /// The code is in the fragment, which a browser sends to no server.
    [[nodiscard]] std::string link(const MailedRooms& rooms) const {
        return mail_.site_url.empty() ? ""
                                      : fmt::format("{}:\n{}/reservation#{}", words_.link, mail_.site_url, rooms.code);
    }

    [[nodiscard]] std::string terms(const MailedRooms& rooms) const {
        const auto status = rooms.deposit_by ? Status::pending_payment : mail_.status;
        const auto pay_by = rooms.deposit_by ? rooms.deposit_by : mail_.pay_by;
        return joined_texts(
            {labelled(words_.code, rooms.code),
             labelled(words_.status, status == Status::created ? "" : words_.statuses.at(std::to_underlying(status))),
             labelled(words_.check_in, day(rooms.stay.check_in) + hour(words_.from_time, mail_.check_in_time)),
             labelled(words_.check_out, day(rooms.stay.check_out) + hour(words_.until_time, mail_.check_out_time)),
             labelled(words_.nights, std::to_string(rooms.stay.length())),
             labelled(words_.rooms, rooms_by_night(rooms)),
             labelled(words_.rate_plan, rooms.rate_plan == base_plan_code ? "" : rooms.rate_plan_name),
             labelled(words_.guests, party(rooms.guests)), labelled(words_.total, amount(rooms.total, rooms.currency)),
             breakdown(rooms),
             labelled(words_.deposit, rooms.deposit_due ? amount(*rooms.deposit_due, rooms.currency) : ""),
             labelled(words_.pay_by, pay_by ? local_time(*pay_by) : ""),
             labelled(words_.fee, rooms.cancellation_fee ? amount(*rooms.cancellation_fee, rooms.currency) : "")},
            "\n");
    }

    /// A stay that changes rooms has each with its first night.
    [[nodiscard]] std::string rooms_by_night(const MailedRooms& rooms) const {
        auto last = fmt::format("{} × {}", rooms.rooms, rooms.room_type);
        if (rooms.earlier_rooms.empty()) return last;
        std::string earlier;
        for (const auto& span : rooms.earlier_rooms) {
            const auto* line = find_by_code(rooms.breakdown, span.room_type);
            earlier += fmt::format("{} × {} ({}); ", span.rooms, line != nullptr ? line->name : span.room_type,
                                   day(span.check_in));
        }
        return fmt::format("{}{} ({})", earlier, last, day(rooms.earlier_rooms.back().check_out));
    }

    /// It is empty if the total is for rooms alone.
    static std::string breakdown(const MailedRooms& rooms) {
        const auto is_room = [](const queries::BreakdownLine& line) { return line.kind == ChargeKind::room; };
        if (std::ranges::all_of(rooms.breakdown, is_room)) return "";
        std::vector<std::string> lines;
        lines.reserve(rooms.breakdown.size());
        for (const auto& line : rooms.breakdown)
            lines.push_back(fmt::format("  - {}: {}", line.name, amount(line.amount, rooms.currency)));
        return joined_texts(std::move(lines), "\n");
    }

    [[nodiscard]] std::string party(const Party& guests) const {
        const auto counted = [](int count, Noun noun) {
            return count == 0 ? "" : fmt::format("{} {}", count, count == 1 ? noun.one : noun.many);
        };
        const auto& [adults, children, babies, retirees] = words_.party;
        return joined_texts({counted(guests.adults, adults), counted(guests.children, children),
                             counted(guests.babies, babies), counted(guests.retirees, retirees)},
                            ", ");
    }

    [[nodiscard]] std::string policy(const MailedRooms& rooms) const {
        const auto text = policy_once_it_stands(rooms);
        return rooms.deposit_due && !text.empty() ? phrase(words_.free_until_paid, text) : text;
    }

    [[nodiscard]] std::string policy_once_it_stands(const MailedRooms& rooms) const {
        const auto& policy = rooms.cancellation_policy;
        if (const auto owed = rooms.minimum_cancellation_fee; owed && (policy.is_refundable() || *owed > rooms.total))
            return phrase(words_.costs_at_least, amount(*owed, rooms.currency));
        if (!policy.is_refundable()) return std::string(words_.non_refundable);
        if (policy.fee_percent == 0 || policy.free_days == 0) return "";
        const auto last_free_day = rooms.stay.check_in - Days(policy.free_days);
        if (last_free_day < mail_.time_zone.date_at(mail_.date)) return phrase(words_.never_free, policy.fee_percent);
        return phrase(words_.free_until, day(last_free_day), policy.fee_percent);
    }

    static std::string hour(std::string_view pattern, std::optional<ClockTime> time) {
        return time ? phrase(pattern, time->text()) : "";
    }

    static std::string amount(Money money, Currency currency) {
        return fmt::format("{} {}", money.text(), currency.text());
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
