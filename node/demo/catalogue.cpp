#include "domain/embedded_file.hpp"
#include "node/demo/demo.hpp"
#include "node/demo/seeding.hpp"

namespace posada::node {

std::span<const EmbeddedFile> demo_files();
std::span<const EmbeddedFile> demo_price_rules();

namespace {

struct DemoLodging : LodgingFields {
    Name name;
};
BOOST_DESCRIBE_STRUCT(DemoLodging, (LodgingFields), (name))

struct DemoSpot {
    Name name;
    Name region;
    std::vector<Name> categories;
    Description description;
    ImageUrl image;
    Latitude latitude;
    Longitude longitude;
    std::vector<DemoLodging> lodgings;
};
BOOST_DESCRIBE_STRUCT(DemoSpot, (), (name, region, categories, description, image, latitude, longitude, lodgings))

/// Every lodging has the same plans, extras and taxes.
Result<NewLodging> with_price_rules(NewLodging lodging) {
    const auto rules = TRY(json::read<LodgingFields>(demo_price_rules().front().content));
    lodging.country = rules.country;
    lodging.rate_plans = rules.rate_plans;
    lodging.extras = rules.extras;
    lodging.taxes = rules.taxes;
    return lodging;
}

/// Each room type has a floor of its own.
NewLodging with_front_desk(NewLodging lodging) {
    lodging.seller =
        SellerFields{.name = lodging.name, .tax_id = {"000000000000"}, .address = {lodging.address.value()}};
    for (int floor = 1; auto& room : lodging.room_types.value()) {
        auto& names = room.room_names.emplace();
        for (int number = 1; number <= room.units.value().value(); ++number)
            names.push_back({std::to_string((100 * floor) + number)});
        ++floor;
    }
    return lodging;
}

Result<commands::AddPromoCode> summer_code(workflows::Context& context, LodgingId lodging) {
    constexpr std::string_view text = "VERANO";
    auto sealed = TRY(context.keys.take()).seal(text);
    return commands::AddPromoCode{.id = lodging,
                                  .promo_id = id_by_name<PromoId>("promo code", lodging.text(), lodging.uuid.shard()),
                                  .fields = {.percent = Percent::of(15)},
                                  .key = context.secrets.promo_key(text),
                                  .code = std::move(sealed)};
}

Result<> add_demo_lodging(workflows::Context& context, const NewLodging& lodging) {
    const auto id = id_by_name<LodgingId>("lodging", lodging.name, std::nullopt);
    const auto details = TRY(details_of(lodging));
    const auto today = details.time_zone.date_at(context.clock());
    std::vector<commands::Command> additions{commands::RegisterLodging{.id = id, .lodging = lodging}};
    additions.emplace_back(TRY(summer_code(context, id)));
    for (const auto& room : details.room_types) {
        additions.emplace_back(commands::WriteCalendar{.id = id,
                                                       .entry = {.room_type = room.code,
                                                                 .from = today,
                                                                 .to = add_years(today, 1),
                                                                 .weekdays = {Weekday::fri, Weekday::sat},
                                                                 .price = room.price.scaled(5, 4, details.currency)}});
    }
    TRY(add_once(context.commands, std::move(additions)));
    return add_demo_stays(context, id, details);
}

Result<> add_demo_spot(workflows::Context& context, const DemoSpot& demo) {
    const auto region = TRY(add_region_once(context.commands, demo.region));
    NewSpot spot{.name = demo.name,
                 .description = demo.description,
                 .image = demo.image,
                 .region_id = region,
                 .latitude = demo.latitude,
                 .longitude = demo.longitude};
    std::vector<commands::Command> additions;
    for (const auto& name : demo.categories) {
        const auto id = spot.category_ids.emplace_back(id_by_name<CategoryId>("category", name));
        additions.emplace_back(commands::AddCategory{.id = id, .name = name});
    }
    const auto spot_id = id_by_name<SpotId>("spot", demo.name);
    additions.emplace_back(commands::AddSpot{.id = spot_id, .spot = spot});
    TRY(add_once(context.commands, std::move(additions)));
    for (const auto& lodging : demo.lodgings) {
        const auto priced = TRY(with_price_rules({lodging, spot_id, lodging.name}));
        TRY(add_demo_lodging(context, with_front_desk(priced)));
    }
    return {};
}

}  // namespace

Result<> add_demo(workflows::Context& context) {
    for (const auto& spot : TRY(json::read<std::vector<DemoSpot>>(demo_files().front().content))) {
        TRY(add_demo_spot(context, spot));
    }
    return {};
}

}  // namespace posada::node
