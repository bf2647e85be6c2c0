#include "domain/stay.hpp"

namespace posada {

std::vector<Date> Stay::months() const {
    std::vector<Date> all;
    for (auto month = month_of(check_in); month < check_out; month = month_after(month)) all.push_back(month);
    return all;
}

void check_stay(Stay stay, FieldErrors& errors) {
    if (errors.has_error_in("checkIn") || errors.has_error_in("checkOut")) return;
    if (stay.length() < 1) errors.add("checkOut", "must be after checkIn");
    if (stay.length() > Stay::max_nights) {
        errors.add("checkOut", fmt::format("must be at most {} nights after checkIn", Stay::max_nights));
    }
}

void check_party(const StayRequest& request, std::string_view field, FieldErrors& errors) {
    if (!errors.has_error_in(field) && request.guests.grown_ups() < request.rooms) {
        errors.add(field, "must include an adult or a retiree for each room");
    }
}

void check_ages(const StayRequest& request, std::string_view field, FieldErrors& errors) {
    if (errors.has_error_in(field) || request.guests.has_ages(request.ages)) return;
    errors.add(field, "must fit the counts: babies are under 2, children 2 to 12, and from 13 a guest is an adult");
}

void check_request(const StayRequest& request, FieldErrors& errors) {
    check_stay(request.stay, errors);
    check_party(request, "guests", errors);
    if (!errors.has_error_in("guests")) check_ages(request, "guests.ages", errors);
}

void check_arrival(Date check_in, Date today, Date latest_today, FieldErrors& errors) {
    if (errors.has_error_in("checkIn")) return;
    if (check_in < today) errors.add("checkIn", "must not be in the past");
    if (check_in > add_years(latest_today, Stay::max_years_ahead)) {
        errors.add("checkIn", fmt::format("must be at most {} years ahead", Stay::max_years_ahead));
    }
}

void check_range(Date from, Date to, int max_days, FieldErrors& errors) {
    if (errors.has_error_in("from") || errors.has_error_in("to")) return;
    if (to < from) errors.add("to", "must not be before from");
    if (to - from >= Days(max_days)) errors.add("to", fmt::format("must be within {} days of from", max_days));
}

}  // namespace posada
