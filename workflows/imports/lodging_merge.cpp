#include "workflows/imports/lodging_merge.hpp"

#include <utility>

#include "domain/json/read.hpp"
#include "domain/json/write.hpp"
#include "workflows/imports/files/cell_text.hpp"

namespace posada::workflows {
namespace {

/// Takes their changes since a common base into ours. Where both have changed, ours stays and its name is noted.
class ThreeWayMerge {
public:
    void lodging(const LodgingDetails& base, LodgingDetails theirs, LodgingDetails& ours) {
        const auto together = [&](std::string name, const auto& part) {
            auto merged = part(ours);
            value(std::move(name), part(base), part(std::as_const(theirs)), merged);
            part(theirs) = part(base);
        };
        // One's latitude with the other's longitude would be a third place.
        together("coordinates", [](auto& details) { return std::tie(details.latitude, details.longitude); });
        // A price belongs to its currency, so the currency and all that has prices are taken or left together.
        if (theirs.currency != base.currency || ours.currency != base.currency) {
            together("currency", [](auto& details) {
                return std::tie(details.currency, details.room_types, details.rate_plans, details.extras,
                                details.taxes);
            });
        }
        fields("", base, theirs, ours);
    }

    std::vector<std::string> kept;

private:
    void value(std::string name, const auto& base, const auto& theirs, auto& ours) {
        if (theirs == base || theirs == ours) return;
        if (ours == base) {
            ours = theirs;
        } else {
            kept.push_back(std::move(name));
        }
    }

    template <class T>
    void fields(std::string_view prefix, const T& base, const T& theirs, T& ours) {
        boost::mp11::mp_for_each<json::Members<T>>([&](auto member) {
            const auto name = fmt::format("{}{}", prefix, json::camel_case(member.name));
            using Field = std::remove_cvref_t<decltype(ours.*member.pointer)>;
            if constexpr (std::same_as<Field, std::vector<RoomType>>) {
                room_types(base, theirs, ours);
            } else if constexpr (std::derived_from<Field, std::vector<Amenity>>) {
                amenities(base.*member.pointer, theirs.*member.pointer, ours.*member.pointer);
            } else if constexpr (std::same_as<Field, CancellationPolicy>) {
                policy(name, base.*member.pointer, theirs.*member.pointer, ours.*member.pointer);
            } else {
                value(name, base.*member.pointer, theirs.*member.pointer, ours.*member.pointer);
            }
        });
    }

    /// Each amenity is a part of its own, which the two sides cannot have changed in different ways.
    static void amenities(const std::vector<Amenity>& base, const std::vector<Amenity>& theirs,
                          std::vector<Amenity>& ours) {
        const auto has = [](const std::vector<Amenity>& list, Amenity each) {
            return std::ranges::count(list, each) > 0;
        };
        std::erase_if(ours, [&](Amenity each) { return has(base, each) && !has(theirs, each); });
        std::ranges::copy_if(theirs, std::back_inserter(ours), [&](Amenity each) { return !has(base, each); });
        ours = in_standard_order(std::move(ours));
    }

    /// The numbers of a non-refundable policy do not stand alone.
    void policy(const std::string& name, const auto& base, const auto& theirs, auto& ours) {
        if (base.is_refundable() && theirs.is_refundable() && ours.is_refundable()) {
            fields(name + '.', base, theirs, ours);
        } else {
            value(name, base, theirs, ours);
        }
    }

    /// This is a template only because clang checks the call above for every `T`.
    void room_types(const auto& base, const auto& theirs, auto& ours) {
        if (ours.room_types == base.room_types) {
            ours.room_types = theirs.room_types;
            return;
        }
        std::vector<RoomType> merged;
        const auto merge_room = [&](const std::string& code) {
            const auto in = [&](const LodgingDetails& details) {
                const auto* found = details.room_type(code);
                return found != nullptr ? std::optional(*found) : std::nullopt;
            };
            const auto old = in(base);
            const auto stated = in(theirs);
            auto own = in(ours);
            if (old && stated && own) {
                fields(fmt::format("roomTypes.{}.", code), *old, *stated, *own);
            } else {
                value("roomTypes." + code, old, stated, own);
            }
            if (own) merged.push_back(*std::move(own));
        };
        for (const auto& room : ours.room_types) merge_room(room.code);
        for (const auto& room : theirs.room_types) {
            if (ours.room_type(room.code) == nullptr) merge_room(room.code);
        }
        ours.room_types = std::move(merged);
    }
};

/// A lodging's JSON has the same form as a patch's, so the patch is the members that differ.
Result<LodgingPatch> patch_between(const LodgingDetails& before, const LodgingDetails& after) {
    const auto old = TRY(json::parse(json::write(before)));
    auto changes = TRY(json::parse(json::write(after)));
    const bool restates_prices = after.currency != before.currency;
    const bool moves = after.coordinates() != before.coordinates();
    std::erase_if(changes.children, [&](const json::Value& member) {
        const bool has_prices = importing::is_among(member.key, "roomTypes|ratePlans|extras|taxes");
        if (importing::is_among(member.key, "latitude|longitude")) return !moves;
        return member == *old.find(member.key) && !(has_prices && restates_prices);
    });
    return json::read<LodgingPatch>(json::write(changes));
}

}  // namespace

std::optional<LodgingDetails> stated_by_imports(const std::vector<queries::ImportedEdition>& editions) {
    std::optional<LodgingDetails> stated;
    for (auto [before, after] : editions) {
        if (stated && before) ThreeWayMerge().lodging(*before, *stated, after);
        stated = std::move(after);
    }
    return stated;
}

Result<importing::LodgingChanges> merged_changes(const importing::LodgingRow& row, SpotId spot,
                                                 const LodgingDetails& base, const LodgingDetails& current) {
    auto stated = TRY(importing::changes_for(row, base));
    stated.after.spot_id = spot;
    ThreeWayMerge merge;
    auto merged = current;
    merge.lodging(base, stated.after, merged);
    // The row and the edits may complete the lodging only together, or leave it incomplete together.
    if (!current.missing().empty()) merged.open = row.fields.open.value_or(true);
    merged.open = merged.open && merged.missing().empty();
    auto patch = TRY(patch_between(current, merged));
    return importing::LodgingChanges{.patch = std::move(patch),
                                     .after = std::move(merged),
                                     .rooms_left_out = stated.rooms_left_out,
                                     .kept = std::move(merge.kept)};
}

}  // namespace posada::workflows
