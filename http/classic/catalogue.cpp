#include "queries/catalogue.hpp"

#include <algorithm>

#include "domain/unicode.hpp"
#include "http/classic/routes.hpp"
#include "http/writes/catalogue.hpp"

namespace posada::http::classic {
namespace {

struct RegionModel {
    RegionId id;
    int name = 0;
    std::string description_of_name;
    std::string path_of_photo;
    /// This is not part of the JSON.
    bool removed = false;
};
BOOST_DESCRIBE_STRUCT(RegionModel, (), (id, name, description_of_name, path_of_photo))

struct SpotModel {
    SpotId id;
    std::string name;
    std::string description;
    RegionModel region_model;
    std::string image_path;
    std::vector<queries::Category> list_of_categories_model;
};
BOOST_DESCRIBE_STRUCT(SpotModel, (), (id, name, description, region_model, image_path, list_of_categories_model))

struct CategoryForm {
    std::string name;
};
BOOST_DESCRIBE_STRUCT(CategoryForm, (), (name))

struct SpotForm {
    std::string name;
    std::string description;
    Guid region_id;
    std::string image_path;
    std::vector<Guid> list_of_categories_id;
};
BOOST_DESCRIBE_STRUCT(SpotForm, (), (name, description, region_id, image_path, list_of_categories_id))

struct SpotChoice {
    Guid region_id;
    std::vector<Guid> categories_id;
};
BOOST_DESCRIBE_STRUCT(SpotChoice, (), (region_id, categories_id))

/// The original's five regions keep their numbers and spelling. Any others follow in the order they were added.
std::vector<RegionModel> region_models(const Call& call, pg::Connection& db) {
    using Known = std::pair<std::string_view, std::string_view>;
    constexpr std::array five{Known{"metropolitana", "Metropolitana"}, Known{"centro sur", "Centro Sur"},
                              Known{"este", "Este"}, Known{"litoral norte", "Literal Norte"},
                              Known{"corredor pajaros pintados", "Corredor Pajaros Pintados"}};
    std::vector<RegionModel> models;
    auto next = static_cast<int>(five.size());
    for (const auto& region : queries::all_regions_ever(db)) {
        const auto* known = std::ranges::find(five, fold(region.first_name), &Known::first);
        const auto number = static_cast<int>(known - five.begin());
        // A later region may take the name that one of the five has given up.
        const bool added = known == five.end() || std::ranges::count(models, number, &RegionModel::name) > 0;
        const bool has_own_name = added || region.name != region.first_name;
        models.push_back({.id = region.id,
                          .name = added ? next++ : number,
                          .description_of_name = fmt::format("Region {}", has_own_name ? region.name : known->second),
                          .path_of_photo = picture_url(call, "/assets/coast.svg"),
                          .removed = region.removed});
    }
    return models;
}

template <class Item>
Result<Item> item_with(const std::vector<Item>& items, Uuid id, std::string_view kind) {
    const auto found = std::ranges::find(items, id, [](const Item& item) { return item.id.uuid; });
    if (found == items.end()) return no_such(kind);
    return *found;
}

/// The regions and categories that spots refer to.
struct Labels {
    std::vector<RegionModel> regions;
    std::vector<queries::Category> categories;

    static Result<Labels> read(Call& call) {
        const auto db = TRY(call.read(listings));
        return Labels{.regions = region_models(call, *db),
                      .categories = queries::list_categories(*db, Paging::whole()).items};
    }
};

Result<SpotModel> spot_model(const Call& call, const queries::Spot& spot, const Labels& labels) {
    const auto region = TRY(item_with(labels.regions, spot.region_id.uuid, "region"));
    SpotModel model{.id = spot.id,
                    .name = spot.name,
                    .description = spot.description,
                    .region_model = region,
                    .image_path = picture_url(call, spot.image.value_or(""))};
    for (const auto id : spot.category_ids) {
        model.list_of_categories_model.push_back(TRY(item_with(labels.categories, id.uuid, "category")));
    }
    return model;
}

Result<std::vector<RegionModel>> all_regions(Call& call, const NoInput& /*none*/) {
    auto regions = TRY(Labels::read(call)).regions;
    std::erase_if(regions, std::mem_fn(&RegionModel::removed));
    return non_empty(std::move(regions), "No hay regiones.");
}

Result<RegionModel> one_region(Call& call, const NoInput& /*none*/) {
    const auto id = TRY(path_id<Uuid>(call));
    return item_with(TRY(Labels::read(call)).regions, id, "region");
}

Result<std::vector<queries::Category>> all_categories(Call& call, const NoInput& /*none*/) {
    return non_empty(TRY(Labels::read(call)).categories, "No hay categorías.");
}

Result<queries::Category> one_category(Call& call, const NoInput& /*none*/) {
    const auto id = TRY(path_id<Uuid>(call));
    return item_with(TRY(Labels::read(call)).categories, id, "category");
}

Result<queries::Category> post_category(Call& call, const CategoryForm& form) {
    return add_category(call, TRY(json::read<Named>(json::Value::object().set("name", form.name))));
}

Result<std::vector<SpotModel>> spots_where(Call& call, std::optional<RegionId> region,
                                           std::span<const Guid> categories) {
    queries::SpotFilter filter{Paging::whole(), {}, region};
    filter.category.emplace();
    for (const auto& category : categories) filter.category->push_back({category.uuid});
    const auto spots = queries::list_spots(*TRY(call.read(listings)), filter).items;
    // Read the labels after the spots, so that they include every region and category that the spots refer to.
    const auto labels = TRY(Labels::read(call));
    std::vector<SpotModel> models;
    models.reserve(spots.size());
    for (const auto& spot : spots) models.push_back(TRY(spot_model(call, spot, labels)));
    return non_empty(std::move(models), "No se encontraron puntos turísticos.");
}

Result<std::vector<SpotModel>> all_spots(Call& call, const NoInput& /*none*/) {
    return spots_where(call, std::nullopt, {});
}

Result<std::vector<SpotModel>> spots_by_both(Call& call, const SpotChoice& choice) {
    return spots_where(call, RegionId{choice.region_id.uuid}, choice.categories_id);
}

Result<std::vector<SpotModel>> spots_by_region(Call& call, const SpotChoice& choice) {
    return spots_where(call, RegionId{choice.region_id.uuid}, {});
}

Result<std::vector<SpotModel>> spots_by_categories(Call& call, const SpotChoice& choice) {
    return spots_where(call, std::nullopt, choice.categories_id);
}

Result<SpotModel> one_spot(Call& call, const NoInput& /*none*/) {
    const auto id = TRY(path_id<SpotId>(call));
    const auto spot = TRY(queries::find_spot(*TRY(call.read(listings)), id));
    return spot_model(call, spot, TRY(Labels::read(call)));
}

Result<SpotModel> post_spot(Call& call, const SpotForm& form) {
    // The writer would also refuse a duplicate name, but the original reports that error before any other.
    if (queries::has_spot_named(*TRY(call.read(listings)), {form.region_id.uuid}, form.name)) {
        return refuse(Code::name_taken, "The region has a spot of that name already.");
    }
    const auto labels = TRY(Labels::read(call));
    TRY(item_with(labels.regions, form.region_id.uuid, "region"));
    auto categories = json::Value::array();
    for (const auto& category : form.list_of_categories_id) {
        categories.push(json::Value::string(TRY(item_with(labels.categories, category.uuid, "category")).id.text()));
    }
    const auto fields = json::Value::object()
                            .set("name", form.name)
                            .set("description", form.description)
                            .set("image", picture_to_store(call, form.image_path))
                            .set("regionId", form.region_id.text())
                            .set("categoryIds", std::move(categories));
    TRY(require(fields, {"description"}));
    return spot_model(call, TRY(add_spot(call, TRY(json::read<NewSpot>(fields)))), labels);
}

}  // namespace

void add_catalogue(Routes& api) {
    const auto open = [](std::string_view summary) {
        return RouteOptions{.summary = summary, .access = access::anyone};
    };
    api.add("GET", "/regions", open("List regions"), all_regions);
    api.add("GET", "/regions/{id}", open("A region"), one_region);
    api.add("GET", "/categories", open("List categories"), all_categories);
    api.add("GET", "/categories/{id}", open("A category"), one_category);
    api.add("POST", "/categories", {.summary = "Add a category", .access = access::admins}, post_category);
    api.add("GET", "/touristSpots", open("List spots"), all_spots);
    api.add("GET", "/touristSpots/{id}", open("A spot"), one_spot);
    api.add("GET", "/touristSpots/byCategoriesAndRegion", open("A region's spots, by category"), spots_by_both);
    api.add("GET", "/touristSpots/getByCategoriesAndRegion", open("A region's spots, by category"), spots_by_both);
    api.add("GET", "/touristSpots/getByRegion", open("A region's spots"), spots_by_region);
    api.add("GET", "/touristSpots/getByCategories", open("Spots by category"), spots_by_categories);
    api.add("POST", "/touristSpots", {.summary = "Add a spot", .access = access::admins}, post_spot);
}

}  // namespace posada::http::classic
