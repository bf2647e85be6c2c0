#include "commands/reservations/change.hpp"

// What a reservation keeps stays at the prices and taxes that it was sold at. What it gains is sold at today's.
namespace posada::commands {
namespace {

class Repricing {
public:
    Repricing(const Change& change, const RatePlan& plan)
        : change_(change),
          before_(change.before),
          deal_{*change.lodging.details, change.room, change.wanted, &plan, change.promo, change.chosen_extras},
          first_open_(change.first_open_night()),
          first_touched_(change.corrects_past ? change.wanted.stay.check_in : first_open_),
          after_(before_),
          sale_(change.sold) {}

    Result<Booking> run() && {
        set_terms();
        set_choices();
        for (const auto& span : change_.open_spans()) add_open_nights(span);
        if (first_touched_ < after_.check_out) {
            revise_kept_choices();
            move_extras_of_dropped_nights();
            add_todays_extras();
        }
        const auto first = first_night_that_differs();
        return with_charges(std::move(after_), std::move(sale_), first);
    }

private:
    [[nodiscard]] std::size_t number_of(Date night) const { return (night - after_.check_in).count(); }
    [[nodiscard]] std::size_t old_number_of(Date night) const { return (night - before_.check_in).count(); }

    /// A stay under another plan, or on none of its old nights, is bought anew, extras and all.
    [[nodiscard]] bool starts_afresh() const {
        return change_.changes_plan() || after_.check_in >= before_.check_out || after_.check_out <= before_.check_in;
    }
    [[nodiscard]] bool keeps_extras_of(Date night) const {
        return night < first_open_ || (before_.stay().includes(night) && !starts_afresh());
    }

    /// Leaves the nights before the first open one, and nothing after them.
    void set_terms() {
        const auto stay = change_.wanted.stay;
        auto spans = first_open_ > stay.check_in ? before_.ending_on(first_open_).spans() : std::vector<RoomSpan>{};
        std::ranges::copy(change_.open_spans(), std::back_inserter(spans));
        after_.set_spans(spans);
        after_.check_in = stay.check_in;
        after_.check_out = stay.check_out;
        after_.guests = change_.wanted.guests;
        after_.nights.resize(number_of(first_open_));
        sale_.nights.resize(after_.nights.size());
    }

    void set_choices() {
        if (change_.changes_plan()) note_plan(sale_, deal_);
        note_guests_choices(sale_, deal_);
        if (change_.replaces_promo) sale_.promo = used_promo(deal_);
    }

    void add_open_nights(const RoomSpan& span) {
        auto request = change_.wanted;
        request.rooms = span.rooms;
        Deal deal{deal_.lodging, *deal_.lodging.room_type(span.room_type), request, deal_.plan, deal_.promo};
        deal.nightly_price = change_.nightly_price;
        for (const auto& night : change_.lodging.calendar(span.room_type).nights(span)) add_open_night(deal, night);
    }

    void add_open_night(const Deal& deal, const Night& night) {
        if (change_.resells(night.date)) {
            after_.nights.push_back(deal.list_price(night));
            add_sold_night(sale_, deal, night.date, after_.nights.back().price);
        } else {
            keep_rate_of(night.date, deal.request);
        }
        const auto& old_nights = change_.sold.nights;
        sale_.nights.back().extras =
            keeps_extras_of(night.date) ? old_nights.at(old_number_of(night.date)).extras : std::vector<int>{};
    }

    void keep_rate_of(Date date, const StayRequest& request) {
        auto& price = after_.nights.emplace_back(before_.nights.at(old_number_of(date)));
        auto& sold = sale_.nights.emplace_back(change_.sold.nights.at(old_number_of(date)));
        if (change_.reprices(date)) {
            std::tie(price.rate, price.pricing) = std::pair(*change_.nightly_price, Pricing::per_room);
            sold.discounted = false;
            sold.agreed = true;
        }
        const bool is_unaffected = price.pricing == Pricing::per_room ? change_.rooms_held(date) == request.rooms
                                                                      : before_.guests == after_.guests;
        if (!is_unaffected || change_.reprices(date))
            sold.list_price = price_for_party(price.rate, price.pricing, request, before_.currency).price;
    }

    void revise_kept_choices() {
        for (auto date = first_touched_; date < after_.check_out; date += Days(1)) {
            auto& night = sale_.nights.at(number_of(date));
            if (change_.replaces_promo) {
                night.discounted = deal_.discounts(date);
                night.all_in.reset();
            }
            std::erase_if(night.extras, [&](int index) { return change_.drops_extra(sale_.extras.at(index)); });
        }
    }

    /// What is paid once is still due when the night that it fell on is given up.
    void move_extras_of_dropped_nights() {
        if (starts_afresh()) return;
        for (const auto date : before_.stay().dates()) {
            if (after_.stay().includes(date)) continue;
            for (const int index : change_.sold.nights.at(old_number_of(date)).extras) {
                if (const auto& extra = sale_.extras.at(index); !extra.is_nightly() && !change_.drops_extra(extra))
                    sale_.nights.at(number_of(first_touched_)).extras.push_back(index);
            }
        }
    }

    void add_todays_extras() {
        for (const auto& extra : deal_.lodging.extras) {
            if (!deal_.has(extra)) continue;
            const bool is_added = change_.adds_extra(extra.code);
            if (extra.is_nightly()) {
                add_nightly(extra, is_added);
            } else if ((is_added || is_due_again(extra)) && !sale_.has_extra(extra.code)) {
                add_sold_extra(sale_, deal_, extra, number_of(first_touched_));
            }
        }
    }

    /// A stay that keeps some of its nights has had its one-off extras, if only within an imported total.
    [[nodiscard]] bool is_due_again(const Extra& extra) const {
        const auto is_resold = [&](Date night) { return night >= first_open_ && change_.resells(night); };
        if (std::ranges::all_of(after_.stay().dates(), is_resold)) return true;
        return change_.changes_plan() &&
               (change_.sold.has_extra(extra.code) || has_code(deal_.plan->extras, extra.code));
    }

    void add_nightly(const Extra& extra, bool to_kept_nights_too) {
        for (auto date = first_touched_; date < after_.check_out; date += Days(1)) {
            const bool is_due = to_kept_nights_too || (date >= first_open_ && change_.resells(date));
            if (is_due && !sale_.has_extra(sale_.nights.at(number_of(date)), extra.code))
                add_sold_extra(sale_, deal_, extra, number_of(date));
        }
    }

    /// The charges before it are left as they are, since the party of those nights may have been another.
    [[nodiscard]] Date first_night_that_differs() const {
        const auto& sold = change_.sold;
        const bool same_payers =
            after_.guests == before_.guests && sale_.ages == sold.ages && sale_.residence == sold.residence;
        if (!same_payers || change_.replaces_promo || after_.check_in != before_.check_in) return first_touched_;
        const auto is_same = [&](Date night) {
            const auto now = after_.span_on(night);
            return before_.rooms_taken_on(night, now.room_type) == now.rooms &&
                   sale_.nights.at(number_of(night)) == sold.nights.at(number_of(night)) &&
                   (night < first_open_ || !change_.resells(night));
        };
        auto night = first_touched_;
        while (night < after_.check_out && is_same(night)) night += Days(1);
        return night;
    }

    const Change& change_;
    const Booking& before_;
    Deal deal_;
    Date first_open_;
    /// The first night whose extras, promo code and payers can change.
    Date first_touched_;
    Booking after_;
    Sale sale_;
};

}  // namespace

Result<Booking> booking_after(const Change& change, const RatePlan& plan) {
    return Repricing(change, plan).run();
}

}  // namespace posada::commands
