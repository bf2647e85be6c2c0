#include "domain/stay.hpp"

namespace posada {

std::vector<Date> Stay::months() const {
    std::vector<Date> all;
    for (auto month = month_of(check_in); month < check_out; month = month_after(month)) all.push_back(month);
    return all;
}

void check_stay(Stay stay, Faults& faults) {
    if (faults.touch("checkIn") || faults.touch("checkOut")) return;
    if (stay.length() < 1) faults.add("checkOut", "must be after checkIn");
    if (stay.length() > Stay::max_nights) {
        faults.add("checkOut", fmt::format("must be at most {} nights after checkIn", Stay::max_nights));
    }
}

void check_party(const StayRequest& request, std::string_view field, Faults& faults) {
    if (!faults.touch(field) && request.guests.grown_ups() < request.rooms) {
        faults.add(field, "must include an adult or a retiree for each room");
    }
}

void check_request(const StayRequest& request, Faults& faults) {
    check_stay(request.stay, faults);
    check_party(request, "guests", faults);
}

void check_arrival(Date check_in, Date today, Date latest_today, Faults& faults) {
    if (faults.touch("checkIn")) return;
    if (check_in < today) faults.add("checkIn", "must not be in the past");
    if (check_in > add_years(latest_today, Stay::max_years_ahead)) {
        faults.add("checkIn", fmt::format("must be at most {} years ahead", Stay::max_years_ahead));
    }
}

void check_range(Date from, Date to, int max_days, Faults& faults) {
    if (faults.touch("from") || faults.touch("to")) return;
    if (to < from) faults.add("to", "must not be before from");
    if (to - from >= Days(max_days)) faults.add("to", fmt::format("must be within {} days of from", max_days));
}

}  // namespace posada
