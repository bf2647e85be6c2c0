#include "events/summary.hpp"

#include "domain/json/write.hpp"

namespace posada {
namespace {

std::string terms_in_words(const Booking& booking) {
    return fmt::format("{} × {}, {} to {}, {} {}", booking.rooms, booking.room_type, to_text(booking.check_in),
                       to_text(booking.check_out), booking.total.text(), booking.currency.text());
}

std::string block_in_words(const Block& block) {
    return fmt::format("{} × {}, {} to {}", block.rooms, block.room_type, to_text(block.from), to_text(block.to));
}

struct Summariser {
    const std::optional<LodgingDetails>& before;

    std::string operator()(const RegionAdded& fact) const { return "Added the region " + fact.name; }
    std::string operator()(const CategoryAdded& fact) const { return "Added the category " + fact.name; }
    std::string operator()(const SpotAdded& fact) const { return "Added the spot " + fact.details.name; }
    std::string operator()(const SpotEdited& fact) const { return "Edited the spot " + fact.details.name; }
    std::string operator()(const SpotRetired& /*fact*/) const { return "Retired the spot"; }

    std::string operator()(const LodgingRegistered& fact) const { return "Registered " + fact.details.name; }
    std::string operator()(const LodgingEdited& fact) const {
        std::vector<std::string> changed;
        boost::mp11::mp_for_each<json::Members<LodgingDetails>>([&](auto member) {
            if (before && (*before).*member.pointer != fact.details.*member.pointer) {
                changed.push_back(json::camel_case(member.name));
            }
        });
        if (changed == std::vector<std::string>{"open"})
            return fact.details.open ? "Opened the lodging" : "Closed the lodging";
        return changed.empty() ? "Saved the lodging" : fmt::format("Edited {}", fmt::join(changed, ", "));
    }
    std::string operator()(const LodgingDeleted& /*fact*/) const { return "Deleted the lodging"; }
    std::string operator()(const CalendarWritten& fact) const {
        const auto& entry = fact.entry;
        std::vector<std::string> rules;
        const auto note = [&](std::string_view name, const auto& rule) {
            if (rule) rules.push_back(fmt::format("{} {}", name, *rule ? json::write(**rule) : "cleared"));
        };
        note("price", entry.price);
        note("units", entry.units);
        note("closed", entry.closed);
        note("minStay", entry.min_stay);
        note("maxStay", entry.max_stay);
        auto text = fmt::format("{}", fmt::join(rules, ", "));
        std::erase(text, '"');
        return fmt::format("Set the calendar of {}, {} to {}{}: {}", entry.room_type, to_text(entry.from),
                           to_text(entry.to), entry.weekdays.empty() ? "" : ", on some weekdays", text);
    }
    std::string operator()(const BlockAdded& fact) const { return "Blocked " + block_in_words(fact.block); }
    std::string operator()(const BlockRemoved& fact) const { return "Unblocked " + block_in_words(fact.block); }

    std::string operator()(const ReservationMade& fact) const {
        return (fact.booking.status == Status::held ? "Held " : "Booked ") + terms_in_words(fact.booking);
    }
    std::string operator()(const ReservationStatusChanged& fact) const {
        return fmt::format("Changed the status from {} to {}", to_text(fact.previous_status),
                           to_text(fact.booking.status));
    }
    std::string operator()(const ReservationChanged& fact) const {
        return fmt::format("Changed to {}; it was {}", terms_in_words(fact.booking), terms_in_words(fact.previous));
    }
    std::string operator()(const ReservationImported& fact) const {
        return (fact.previous ? "Corrected by import to " : "Imported ") + terms_in_words(fact.booking);
    }
    std::string operator()(const ContactErased& /*fact*/) const { return "Erased the guest's personal data"; }
    std::string operator()(const ReviewPosted& fact) const { return fmt::format("Reviewed with {} of 5", fact.score); }
    std::string operator()(const ReviewModerated& fact) const {
        return fact.hidden ? "Hid the review" : "Showed the review again";
    }
};

}  // namespace

std::string summary_of(const Fact& fact, const std::optional<LodgingDetails>& before) {
    return std::visit(Summariser{before}, fact);
}

}  // namespace posada
