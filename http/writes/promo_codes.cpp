#include "queries/promo_codes.hpp"

#include "http/routes.hpp"
#include "infra/crypto.hpp"

namespace posada::http {
namespace {

struct NewPromoCode : PromoFields {
    /// What a traveller types. Its case is ignored.
    RuleCode code;

    void check(FieldErrors& errors) const {
        // A client would resolve these in the path that removes the code.
        if (code == "." || code == "..") errors.add("code", "must be more than dots");
    }
};
BOOST_DESCRIBE_STRUCT(NewPromoCode, (PromoFields), (code))

Result<queries::PromoCode> add_promo_code(Call& call, const NewPromoCode& wanted) {
    const auto id = TRY(call.id<LodgingId>("lodgingId"));
    commands::AddPromoCode command{.id = id,
                                   .promo_id = crypto::new_id<PromoId>(id.uuid.shard()),
                                   .fields = static_cast<const PromoFields&>(wanted),
                                   .key = call.secrets().promo_key(wanted.code)};
    command.code = TRY(call.seal(wanted.code));
    const auto result = TRY(call.execute(std::move(command)));
    return queries::PromoCode{{queries::promo_as_added(*TRY(call.read_after(result)), {result.id})}, wanted.code};
}

Result<> remove_promo_code(Call& call, const NoInput& /*none*/) {
    const auto id = TRY(call.id<LodgingId>("lodgingId"));
    TRY(call.execute(commands::RemovePromoCode{.id = id, .key = call.secrets().promo_key(call.path.at("code"))}));
    return {};
}

}  // namespace

void add_promo_code_writes(RouteGroup& api) {
    api.post("/lodgings/{lodgingId}/promo-codes",
             {.summary = "Add a promo code",
              .access = access::hosts,
              .refusals = {Code::name_taken, Code::limit_reached},
              .example = R"({"code": "SUMMER", "percent": 15, "maxUses": 100})"},
             add_promo_code);
    api.remove("/lodgings/{lodgingId}/promo-codes/{code}",
               {.summary = "Remove a promo code; the reservations that have used it keep their prices",
                .access = access::hosts},
               remove_promo_code);
}

}  // namespace posada::http
