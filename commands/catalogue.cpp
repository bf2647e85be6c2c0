#include "commands/catalogue.hpp"

#include <algorithm>

#include "commands/state.hpp"
#include "domain/unicode.hpp"

namespace posada::commands {
namespace {

Result<> check_label_free(const auto& labels, std::string_view kind, std::string_view name) {
    const auto folded = fold(name);
    if (std::ranges::none_of(labels, [&](const auto& label) { return label.second == folded; })) return {};
    return refuse(Code::name_taken, fmt::format("There is a {} of that name already.", kind));
}

Result<> check_new_label(const auto& labels, std::string_view kind, std::string_view name) {
    TRY(check_label_free(labels, kind, name));
    if (labels.size() >= max_labels) {
        return refuse(Code::limit_reached, fmt::format("There can be at most {} of these.", max_labels));
    }
    return {};
}

Result<const SpotState*> listed_spot(const CatalogueState& catalogue, SpotId id) {
    const auto found = catalogue.spots.find(id);
    if (found == catalogue.spots.end() || found->second.retired) return no_such("spot");
    return &found->second;
}

std::vector<CategoryId> without_repeats(const std::vector<CategoryId>& ids) {
    std::vector<CategoryId> distinct;
    for (const auto id : ids) {
        if (std::ranges::find(distinct, id) == distinct.end()) distinct.push_back(id);
    }
    return distinct;
}

Result<> check_spot_labels(const CatalogueState& catalogue, const SpotDetails& spot) {
    FieldErrors errors;
    if (!catalogue.regions.contains(spot.region_id)) errors.add("regionId", "must name a region");
    for (const auto category : spot.category_ids) {
        if (!catalogue.categories.contains(category)) errors.add("categoryIds", "must all name categories");
    }
    return fail_if_any(std::move(errors));
}

Result<> check_spot_name_free(const CatalogueState& catalogue, SpotId id, const SpotDetails& spot) {
    const auto namesake = catalogue.spots_by_name.find({spot.region_id, fold(spot.name)});
    if (namesake != catalogue.spots_by_name.end() && namesake->second != id) {
        return refuse(Code::name_taken, "The region has a spot of that name already.");
    }
    return {};
}

}  // namespace

Decision decide(const State& state, const AddRegion& command, Instant /*now*/) {
    if (state.catalogue.regions.contains(command.id)) return refuse(Code::name_taken, "That region exists already.");
    TRY(check_new_label(state.catalogue.regions, "region", command.name));
    return just(RegionAdded{.region_id = command.id, .name = command.name});
}

Decision decide(const State& state, const RenameRegion& command, Instant /*now*/) {
    const auto& regions = state.catalogue.regions;
    if (!regions.contains(command.id)) return no_such("region");
    if (regions.at(command.id) != fold(command.name)) TRY(check_label_free(regions, "region", command.name));
    return just(RegionRenamed{.region_id = command.id, .name = command.name});
}

Decision decide(const State& state, const RemoveRegion& command, Instant /*now*/) {
    if (!state.catalogue.regions.contains(command.id)) return no_such("region");
    const auto is_in_region = [&](const auto& spot) {
        return !spot.second.retired && spot.second.details.region_id == command.id;
    };
    if (std::ranges::any_of(state.catalogue.spots, is_in_region))
        return refuse(Code::has_spots, "The region has spots. Move or retire them first.");
    return just(RegionRemoved{command.id});
}

Decision decide(const State& state, const AddCategory& command, Instant /*now*/) {
    TRY(check_new_label(state.catalogue.categories, "category", command.name));
    return just(CategoryAdded{.category_id = command.id, .name = command.name});
}

Decision decide(const State& state, const AddSpot& command, Instant /*now*/) {
    if (state.catalogue.spots.contains(command.id)) return refuse(Code::name_taken, "That spot exists already.");
    const auto& spot = command.spot;
    SpotDetails details{.name = spot.name,
                        .description = spot.description.value_or(Description{}),
                        .image = spot.image,
                        .region_id = spot.region_id,
                        .category_ids = without_repeats(spot.category_ids)};
    patch(details.latitude, spot.latitude);
    patch(details.longitude, spot.longitude);
    TRY(check_spot_labels(state.catalogue, details));
    TRY(check_spot_name_free(state.catalogue, command.id, details));
    return just(SpotAdded{.spot_id = command.id, .details = std::move(details)});
}

Decision decide(const State& state, const EditSpot& command, Instant /*now*/) {
    const auto* before = TRY(listed_spot(state.catalogue, command.id));
    auto details = before->details;
    const auto& changes = command.changes;
    patch(details.name, changes.name);
    patch(details.description, changes.description);
    patch(details.image, changes.image);
    patch(details.region_id, changes.region_id);
    patch(details.latitude, changes.latitude);
    patch(details.longitude, changes.longitude);
    if (changes.category_ids) details.category_ids = without_repeats(*changes.category_ids);
    TRY(check_spot_labels(state.catalogue, details));
    // An old log may hold both "Tromsø" and "Tromso", and each must stay editable.
    if (details.name != before->details.name || details.region_id != before->details.region_id) {
        TRY(check_spot_name_free(state.catalogue, command.id, details));
    }
    return just(SpotEdited{.spot_id = command.id, .details = std::move(details)});
}

Decision decide(const State& state, const RetireSpot& command, Instant /*now*/) {
    TRY(listed_spot(state.catalogue, command.id));
    return just(SpotRetired{.spot_id = command.id});
}

Decision decide(const State& state, const CheckSpot& command, Instant /*now*/) {
    TRY(listed_spot(state.catalogue, command.id));
    return {};
}

}  // namespace posada::commands
