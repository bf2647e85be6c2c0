#include "workflows/imports/spot_finder.hpp"

#include <algorithm>

#include "domain/unicode.hpp"
#include "infra/crypto.hpp"

namespace posada::workflows {

using importing::SpotColumns;

template <class AnyId>
void SpotFinder::Labels<AnyId>::add(AnyId id, std::string_view name) {
    known[id.text()] = known[fold(name)] = id;
}

template <class AnyId>
std::optional<AnyId> SpotFinder::Labels<AnyId>::find(std::string_view text) const {
    const auto found = known.find(fold(text));
    return found != known.end() ? std::optional(found->second) : std::nullopt;
}

template <class AnyId>
Result<AnyId> SpotFinder::Labels<AnyId>::find_or_plan(std::string_view kind, const Name& text) {
    if (const auto id = find(text)) return *id;
    if (AnyId::parse(text)) return invalid(kind, fmt::format("must be the id of a {}, or a name", kind));
    const AnyId id{Uuid::from_digest(crypto::digest("", {kind, fold_accents(text)}), Shard::catalogue)};
    // If the id is known, an earlier import made it under this name, and it has been renamed.
    if (!known.contains(id.text())) unmade[id] = text;
    add(id, text);
    return id;
}

Result<SpotFinder> SpotFinder::make(const queries::WholeCatalogue& catalogue, const SpotDefaults& defaults) {
    SpotFinder finder;
    for (const auto& region : catalogue.regions) {
        if (!region.removed) finder.regions_.add(region.id, region.name);
    }
    for (const auto& category : catalogue.categories) finder.categories_.add(category.id, category.name);
    for (const auto& spot : catalogue.spots) {
        finder.add(spot.id, {.name_key = fold(spot.name),
                             .region_id = spot.region_id,
                             .retired = spot.retired,
                             .coordinates = spot.coordinates()});
    }
    for (const auto& spot : catalogue.former_spots) finder.former_.emplace(fold(spot.name), spot);

    if (const auto id = SpotId::parse(defaults.spot.value_or(Name{})); id && !finder.is_listed(*id)) {
        return invalid("spot", "must be the id of a spot that is not retired, or a name");
    }
    finder.default_spot_ = defaults.spot;
    if (defaults.region) finder.default_region_ = TRY(finder.regions_.find_or_plan("region", *defaults.region));
    for (const auto& name : defaults.category.value_or(List<Name, 1, 50>{})) {
        const auto id = TRY(finder.categories_.find_or_plan("category", name));
        finder.default_categories_.push_back(id);
    }
    return finder;
}

Result<SpotChoice> SpotFinder::choose(const SpotColumns& columns, std::optional<SpotId> current) const {
    // A lodging may stay in a spot that has been retired.
    const auto id_given = current && describes(columns, *current) ? current : columns.id;
    if (id_given && (id_given == current || is_listed(*id_given))) {
        return SpotChoice{.id = *id_given, .has_other_name = columns.name && !has_been(*id_given, *columns.name, {})};
    }

    Result<SpotChoice> named = invalid("spot", columns.id ? "must be the id of a spot that is not retired, or a name"
                                                          : "is required; give it in a column or with --spot");
    if (columns.name) {
        named = by_name(*columns.name, columns);
        if (named) named->alias = columns.id;
    } else if (columns.id && aliases_.contains(*columns.id)) {
        named = SpotChoice{.id = aliases_.at(*columns.id)};
    }
    if (named || !default_spot_) return named;

    const auto id = SpotId::parse(*default_spot_);
    auto fallback = id ? SpotChoice{.id = *id} : by_name(*default_spot_, {});
    // Without --region or --category, use the row's own region and categories, provided that it names no spot.
    if (!fallback && !columns.name) fallback = by_name(*default_spot_, columns);
    if (fallback) fallback->is_fallback = columns.name || columns.id;
    return fallback;
}

void SpotFinder::accept(const SpotChoice& choice, std::vector<commands::Command>& commands, ImportReport& report) {
    if (choice.alias) aliases_.emplace(*choice.alias, choice.id);
    if (!choice.to_add) return;
    const auto& spot = *choice.to_add;
    if (const auto region = regions_.unmade.extract(spot.region_id); !region.empty()) {
        commands.emplace_back(commands::AddRegion{.id = region.key(), .name = region.mapped()});
        report.new_regions.push_back(region.mapped());
    }
    for (const auto id : spot.category_ids) {
        const auto category = categories_.unmade.extract(id);
        if (category.empty()) continue;
        commands.emplace_back(commands::AddCategory{.id = id, .name = category.mapped()});
        report.new_categories.push_back(category.mapped());
    }
    commands.emplace_back(commands::AddSpot{.id = choice.id, .spot = spot});
    ImportReport::list(report.new_spots, spot.name);
    add(choice.id, {.name_key = fold(spot.name),
                    .region_id = spot.region_id,
                    .is_new = true,
                    .coordinates = coordinates_of(choice)});
}

std::optional<Coordinates> SpotFinder::coordinates_of(const SpotChoice& choice) const {
    if (!choice.to_add) return spots_.at(choice.id).coordinates;
    return Coordinates::of(choice.to_add->latitude.value_or(std::nullopt),
                           choice.to_add->longitude.value_or(std::nullopt));
}

void SpotFinder::add(SpotId id, KnownSpot spot) {
    if (!spot.retired) listed_.emplace(spot.name_key, id);
    spots_[id] = std::move(spot);
}

bool SpotFinder::is_listed(SpotId id) const {
    const auto found = spots_.find(id);
    return found != spots_.end() && !found->second.retired;
}

bool SpotFinder::describes(const SpotColumns& columns, SpotId id) const {
    if (columns.id && spots_.contains(*columns.id)) return columns.id == id;
    if (!columns.name) return !columns.id && !default_spot_;
    return has_been(id, *columns.name, own_region(columns));
}

/// Whether the spot has, or has had, that name in that region. An empty region matches any.
bool SpotFinder::has_been(SpotId id, std::string_view name, std::optional<RegionId> region) const {
    const auto key = fold(name);
    const auto is_in_region = [&](const auto& spot) { return region.value_or(spot.region_id) == spot.region_id; };
    if (const auto now = spots_.find(id);
        now != spots_.end() && now->second.name_key == key && is_in_region(now->second))
        return true;
    const auto [first, last] = former_.equal_range(key);
    return std::any_of(first, last,
                       [&](const auto& entry) { return entry.second.id == id && is_in_region(entry.second); });
}

std::optional<RegionId> SpotFinder::own_region(const SpotColumns& columns) const {
    return columns.region ? regions_.find(*columns.region) : std::nullopt;
}

/// The categories for a new spot. The result is empty if the row's are missing or unknown and there are no defaults.
CategoryIds SpotFinder::categories_for(const SpotColumns& columns) const {
    CategoryIds ids;
    bool in_vain = columns.categories.empty();
    for (auto item : columns.categories) {
        // Split at commas only if the whole text is not a category's name.
        const bool is_one = categories_.find(item).has_value();
        if (!is_one) std::ranges::replace(item, ';', ',');
        for (const auto name : split(item, is_one ? '\n' : ',')) {
            const auto id = categories_.find(name);
            if (id) ids.push_back(*id);
            in_vain = in_vain || !id;
        }
    }
    if (in_vain && default_categories_.empty()) return {};
    if (in_vain) ids.insert(ids.end(), default_categories_.begin(), default_categories_.end());
    return ids;
}

Result<SpotChoice> SpotFinder::by_name(const Name& name, const SpotColumns& columns) const {
    const auto [first, last] = listed_.equal_range(fold(name));
    const auto own = own_region(columns);
    const auto region = own ? own : default_region_;
    const auto in_region =
        std::find_if(first, last, [&](const auto& entry) { return spots_.at(entry.second).region_id == region; });
    if (in_region != last) return SpotChoice{.id = in_region->second};
    if (own || first == last) return new_spot(name, columns);
    if (std::next(first) == last) return SpotChoice{.id = first->second};
    return invalid("region", "is required, since several regions have a spot of that name; give it with --region");
}

/// Plans a new spot, unless a listed one used to have the name.
Result<SpotChoice> SpotFinder::new_spot(const Name& name, const SpotColumns& columns) const {
    const auto own = own_region(columns);
    const auto region = own ? own : default_region_;
    for (auto [former, last] = former_.equal_range(fold(name)); former != last; ++former) {
        const auto id = former->second.id;
        if (is_listed(id) && has_been(id, name, own)) return SpotChoice{.id = id};
    }
    const auto categories = categories_for(columns);
    FieldErrors errors;
    if (!region) errors.add("region", "must name a region, since the spot is new; --region gives one, or makes it");
    if (categories.empty()) {
        errors.add("category", "must name categories, since the spot is new; --category gives one, or makes it");
    }
    if (categories.size() > 50) errors.add("category", "must have at most 50 items");
    TRY(fail_if_any(std::move(errors)));

    // The id is derived from the name, so that two concurrent imports create one spot. If a listed spot has the id, it
    // has been renamed and is still the one meant. If a retired spot has it, the next id is tried.
    for (int generation = 0;; ++generation) {
        const auto digest =
            crypto::digest("", {"imported spot", region->text(), fold_accents(name), std::to_string(generation)});
        const SpotId id{Uuid::from_digest(digest, Shard::catalogue)};
        if (is_listed(id)) return SpotChoice{.id = id};
        if (spots_.contains(id)) continue;
        NewSpot spot{.name = name,
                     .description = columns.description,
                     .image = columns.image,
                     .region_id = *region,
                     .category_ids = categories};
        if (columns.coordinates) {
            spot.latitude = columns.coordinates->latitude;
            spot.longitude = columns.coordinates->longitude;
        }
        return SpotChoice{.id = id, .to_add = std::move(spot)};
    }
}

}  // namespace posada::workflows
