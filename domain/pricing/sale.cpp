#include "domain/pricing/sale.hpp"

#include <utility>

#include "domain/lodging.hpp"

namespace posada {

bool Sale::is_plain() const {
    const auto is_untaxed = [](const Tariff& tariff) { return tariff.taxes.empty(); };
    return rate_plan == base_plan_code && deposit_percent == Percent{} && ages.empty() && !residence && !promo &&
           extras.empty() && chosen_extras.empty() && std::ranges::all_of(tariffs, is_untaxed) && !has_agreed_price();
}

bool Sale::has_agreed_price() const {
    return std::ranges::any_of(nights, [](const SoldNight& night) { return night.agreed.has_value(); });
}

bool Sale::has_extra(const SoldNight& night, std::string_view code) const {
    return std::ranges::any_of(night.extras, [&](int index) { return extras.at(index).code == code; });
}

bool Sale::has_extra(std::string_view code) const {
    return std::ranges::any_of(nights, [&](const SoldNight& night) { return has_extra(night, code); });
}

std::string Sale::name_of(const Charge& charge, const SoldNight& night) const {
    std::vector used_tariffs{night.tariff};
    for (const int index : night.extras) {
        const auto& extra = extras.at(index);
        if (charge.kind == ChargeKind::extra && extra.code == charge.code) return extra.name;
        used_tariffs.push_back(extra.tariff);
    }
    for (const int index : used_tariffs) {
        for (const auto& tax : tariffs.at(index).taxes) {
            if (tax.code == charge.code && tax.holds_on(charge.date)) return tax.name;
        }
    }
    return charge.code;
}

void Sale::drop_unused() {
    const auto old_tariffs = std::exchange(tariffs, {});
    const auto old_extras = std::exchange(extras, {});
    for (auto& night : nights) {
        night.tariff = index_in(tariffs, old_tariffs.at(night.tariff));
        for (auto& index : night.extras) {
            auto extra = old_extras.at(index);
            extra.tariff = index_in(tariffs, old_tariffs.at(extra.tariff));
            index = index_in(extras, extra);
        }
    }
    const auto is_all_in = [](const SoldNight& night) { return night.all_in.has_value(); };
    if (std::ranges::none_of(nights, is_all_in))
        std::erase_if(chosen_extras, [&](const std::string& code) { return !has_extra(code); });
    if (std::ranges::none_of(nights, &SoldNight::discounted)) promo.reset();
}

}  // namespace posada
