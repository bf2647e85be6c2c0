#include "cli/demo/demo.hpp"
#include "cli/demo/seeding.hpp"
#include "domain/embedded_file.hpp"

namespace posada::cli {

std::span<const EmbeddedFile> demo_files();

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
    std::vector<DemoLodging> lodgings;
};
BOOST_DESCRIBE_STRUCT(DemoSpot, (), (name, region, categories, description, image, lodgings))

Result<> add_demo_lodging(http::Services& services, const NewLodging& lodging) {
    const auto id = id_by_name<LodgingId>("lodging", lodging.name, std::nullopt);
    const auto details = TRY(details_of(lodging));
    const auto today = details.time_zone.date_at(services.clock());
    std::vector<commands::Command> additions{commands::RegisterLodging{.id = id, .lodging = lodging}};
    for (const auto& room : details.room_types) {
        additions.emplace_back(commands::WriteCalendar{.id = id,
                                                       .entry = {.room_type = room.code,
                                                                 .from = today,
                                                                 .to = add_years(today, 1),
                                                                 .weekdays = {Weekday::fri, Weekday::sat},
                                                                 .price = room.price.scaled(5, 4, details.currency)}});
    }
    TRY(add_once(services.commands, std::move(additions)));
    return add_demo_stays(services, id, details);
}

Result<> add_demo_spot(http::Services& services, const DemoSpot& demo) {
    const auto region = TRY(add_region_once(services.commands, demo.region));
    NewSpot spot{.name = demo.name, .description = demo.description, .image = demo.image, .region_id = region};
    std::vector<commands::Command> additions;
    for (const auto& name : demo.categories) {
        const auto id = spot.category_ids.emplace_back(id_by_name<CategoryId>("category", name));
        additions.emplace_back(commands::AddCategory{.id = id, .name = name});
    }
    const auto spot_id = id_by_name<SpotId>("spot", demo.name);
    additions.emplace_back(commands::AddSpot{.id = spot_id, .spot = spot});
    TRY(add_once(services.commands, std::move(additions)));
    for (const auto& lodging : demo.lodgings) TRY(add_demo_lodging(services, {lodging, spot_id, lodging.name}));
    return {};
}

}  // namespace

Result<> add_demo(http::Services& services) {
    for (const auto& spot : TRY(json::read<std::vector<DemoSpot>>(demo_files().front().content))) {
        TRY(add_demo_spot(services, spot));
    }
    return {};
}

}  // namespace posada::cli
