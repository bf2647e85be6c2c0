#include "commands/lodgings/promo_codes.hpp"

#include "commands/state.hpp"

namespace posada::commands {

Decision decide(const State& state, const AddPromoCode& command, Instant /*now*/) {
    const auto& lodging = *TRY(state.lodging(command.id));
    auto promo = TRY(promo_of(command.promo_id, command.fields, *lodging.details));
    if (lodging.promo(command.key) != nullptr) return refuse(Code::name_taken, "The lodging has that code already.");
    if (lodging.promos.size() >= max_promo_codes)
        return refuse(Code::limit_reached, fmt::format("A lodging can have at most {} promo codes.", max_promo_codes));
    return just(
        PromoCodeAdded{.lodging_id = command.id, .promo = std::move(promo), .key = command.key, .code = command.code});
}

Decision decide(const State& state, const RemovePromoCode& command, Instant /*now*/) {
    const auto* promo = TRY(state.lodging(command.id))->promo(command.key);
    if (promo == nullptr) return no_such("promo code");
    return just(PromoCodeRemoved{.lodging_id = command.id, .promo_id = promo->id});
}

}  // namespace posada::commands
