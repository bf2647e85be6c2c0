#include "cli/first_start.hpp"

#include <thread>

#include "domain/embedded_file.hpp"
#include "domain/unicode.hpp"
#include "infra/crypto.hpp"
#include "infra/vault/installation.hpp"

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

/// The same in every installation, so that adding a thing twice is harmless and the README can name it.
template <class AnyId>
AnyId id_by_name(std::string_view kind, std::string_view name) {
    const Uuid digest{crypto::digest("", {kind, fold(name)})};
    return {Uuid::from_digest(digest.bytes, std::same_as<AnyId, LodgingId> ? digest.shard() : Shard::catalogue)};
}

Result<> add_once(commands::CommandBus& bus, commands::Command command) {
    const auto outcome = bus.execute({.command = std::move(command)});
    if (outcome || outcome.error().code == Code::name_taken) return {};
    return std::unexpected(outcome.error());
}

Result<RegionId> add_region(commands::CommandBus& bus, const Name& name) {
    const auto id = id_by_name<RegionId>("region", name);
    TRY(add_once(bus, commands::AddRegion{.id = id, .name = name}));
    return id;
}

Result<> add_demo_spot(commands::CommandBus& bus, const DemoSpot& demo) {
    NewSpot spot{.name = demo.name,
                 .description = demo.description,
                 .image = demo.image,
                 .region_id = TRY(add_region(bus, demo.region))};
    for (const auto& name : demo.categories) {
        const auto id = spot.category_ids.emplace_back(id_by_name<CategoryId>("category", name));
        TRY(add_once(bus, commands::AddCategory{.id = id, .name = name}));
    }
    const auto spot_id = id_by_name<SpotId>("spot", demo.name);
    TRY(add_once(bus, commands::AddSpot{.id = spot_id, .spot = spot}));
    for (const auto& lodging : demo.lodgings) {
        TRY(add_once(bus, commands::RegisterLodging{.id = id_by_name<LodgingId>("lodging", lodging.name),
                                                    .lodging = {lodging, spot_id, lodging.name}}));
    }
    return {};
}

}  // namespace

Result<> fill_new_installation(http::Services& services) {
    if (vault::recall(services.db, "filled")) return {};
    // A broker that has just started can take a while over its first requests.
    for (int tries = 0; tries < 3000 && !services.commands.ready(); ++tries) {
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    for (const auto& region : services.settings.regions) TRY(add_region(services.commands, region));
    if (services.settings.demo) {
        for (const auto& spot : TRY(json::read<std::vector<DemoSpot>>(demo_files().front().content))) {
            TRY(add_demo_spot(services.commands, spot));
        }
    }
    vault::settle(services.db, "filled", to_text(system_now()));
    return {};
}

Result<> ensure_admin(pg::Pool& db, const Settings& settings) {
    if (vault::has_admin(db)) return {};
    const auto password = settings.admin_password.value_or(vault::generate_password());
    const auto created =
        vault::create_account(db, {.email = settings.admin_email, .password = password, .role = vault::Role::admin});
    // Another node may have been quicker.
    if (!created && !vault::has_admin(db)) return std::unexpected(created.error());
    if (created && !settings.admin_password) {
        fmt::print("The first admin is {}, with the password {}\nIt is not shown again.\n", created->email,
                   password.text());
        std::ignore = std::fflush(stdout);
    }
    return {};
}

}  // namespace posada::cli
