#pragma once

#include <array>
#include <string_view>

#include "domain/reservation.hpp"

namespace posada::workflows {

/// A noun for one, and for several.
struct Noun {
    std::string_view one;
    std::string_view many;
};

/// Every word of a mail in one language. Each `{}` takes a value.
struct Wording {
    /// By MailKind; they take the lodging's name.
    std::array<std::string_view, 3> subjects;
    std::array<std::string_view, 3> openings;
    std::string_view greeting;
    std::string_view code;
    std::string_view code_advice;
    std::string_view status;
    /// By Status.
    std::array<std::string_view, 8> statuses;
    std::string_view check_in;
    std::string_view check_out;
    std::string_view nights;
    std::string_view rooms;
    std::string_view guests;
    /// Adults, children, babies and retirees.
    std::array<Noun, 4> party;
    std::string_view total;
    std::string_view pay_by;
    std::string_view fee;
    /// Takes the last free day and the percentage.
    std::string_view free_until;
    std::string_view never_free;
    std::string_view phone;
    std::string_view event;
    std::string_view file_name;
    /// Takes the weekday, day, month and year.
    std::string_view date;
    std::array<std::string_view, 7> weekdays;
    std::array<std::string_view, 12> months;
};

const Wording& wording_in(Language language);

}  // namespace posada::workflows
