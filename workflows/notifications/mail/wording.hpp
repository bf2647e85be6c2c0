#pragma once

#include <array>
#include <string_view>

#include "domain/reservation.hpp"

namespace posada::workflows {

/// A noun's singular and plural.
struct Noun {
    std::string_view one;
    std::string_view many;
};

/// All the text of a mail in one language. Each `{}` is a placeholder.
struct Wording {
    /// These two are indexed by MailKind, and take the lodging's name.
    std::array<std::string_view, 3> subjects;
    std::array<std::string_view, 3> openings;
    /// These two replace those above while a deposit is due.
    std::string_view deposit_subject;
    std::string_view deposit_opening;
    /// These two take the amount.
    std::string_view refund;
    std::string_view late_refund;
    std::string_view greeting;
    std::string_view code;
    std::string_view code_advice;
    std::string_view codes_advice;
    std::string_view link;
    std::string_view status;
    /// This is indexed by Status.
    std::array<std::string_view, 8> statuses;
    std::string_view check_in;
    std::string_view check_out;
    /// These two follow a date, and take the time of day.
    std::string_view from_time;
    std::string_view until_time;
    std::string_view nights;
    std::string_view rooms;
    std::string_view rate_plan;
    std::string_view guests;
    /// Adults, children, babies and retirees.
    std::array<Noun, 4> party;
    std::string_view total;
    std::string_view group_total;
    std::string_view deposit;
    std::string_view pay_by;
    std::string_view fee;
    /// This takes the terms that apply afterwards.
    std::string_view free_until_paid;
    /// This takes the last day of free cancellation and the fee's percentage.
    std::string_view free_until;
    std::string_view never_free;
    std::string_view non_refundable;
    /// This takes the fee that the guest owed before changing the stay.
    std::string_view costs_at_least;
    std::string_view phone;
    std::string_view event;
    std::string_view file_name;
    /// This takes the weekday, day, month and year.
    std::string_view date;
    std::array<std::string_view, 7> weekdays;
    std::array<std::string_view, 12> months;
};

const Wording& wording_in(Language language);

}  // namespace posada::workflows
