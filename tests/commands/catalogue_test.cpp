#include "tests/support/given.hpp"

namespace posada::test {

using namespace commands;

TEST_CASE("given two regions, a category and a spot") {
    const auto east = nth<RegionId>(1);
    const auto north = nth<RegionId>(2);
    const auto beach = nth<CategoryId>(3);
    const auto spot = nth<SpotId>(4);
    const auto another = nth<SpotId>(5);
    const SpotDetails details{.name = "José Ignacio", .region_id = east, .category_ids = {beach}};
    History history;
    history.given(RegionAdded{.region_id = east, .name = "Este"});
    history.given(RegionAdded{.region_id = north, .name = "Norte"});
    history.given(CategoryAdded{.category_id = beach, .name = "Playa"});
    history.given(SpotAdded{.spot_id = spot, .details = details});
    const auto namesake_in = [&](RegionId region) {
        return AddSpot{.id = another,
                       .spot = {.name = {"JOSE ignacio"}, .region_id = region, .category_ids = {beach, beach}}};
    };

    SUBCASE("names are unique, ignoring case and accents") {
        CHECK(history.then(AddRegion{.id = nth<RegionId>(9), .name = {"ÉSTE"}}) == "name_taken");
        CHECK(history.then(AddCategory{.id = nth<CategoryId>(9), .name = {"playa"}}) == "name_taken");
        CHECK(history.then(AddCategory{.id = nth<CategoryId>(9), .name = {"Este"}}) ==
              shown({CategoryAdded{.category_id = nth<CategoryId>(9), .name = "Este"}}));
    }
    SUBCASE("a region can be renamed, to its own name in other letters too") {
        CHECK(history.then(RenameRegion{.id = east, .name = {"NORTE"}}) == "name_taken");
        CHECK(history.then(RenameRegion{.id = east, .name = {"ESTE"}}) ==
              shown({RegionRenamed{.region_id = east, .name = "ESTE"}}));
        history.given(RenameRegion{.id = east, .name = {"Costa"}});
        CHECK(history.answer(AddRegion{.id = nth<RegionId>(9), .name = {"Este"}}) == "ok");
        CHECK(history.answer(AddRegion{.id = east, .name = {"Este"}}) == "name_taken");
    }
    SUBCASE("a region can be removed once it has no listed spot") {
        CHECK(history.then(RemoveRegion{east}) == "has_spots");
        history.given(RetireSpot{spot});
        CHECK(history.given(RemoveRegion{east}).size() == 1);
        CHECK(history.then(RemoveRegion{east}) == "not_found");
        CHECK(history.then(namesake_in(east)) == "invalid_request regionId");
    }
    SUBCASE("a spot's name is unique only in its region") {
        CHECK(history.then(namesake_in(east)) == "name_taken");
        CHECK(history.then(namesake_in(north)) ==
              shown({SpotAdded{.spot_id = another,
                               .details = {.name = "JOSE ignacio", .region_id = north, .category_ids = {beach}}}}));
    }
    SUBCASE("moving a spot cannot get round that") {
        history.given(namesake_in(north));
        CHECK(history.then(EditSpot{.id = another, .changes = {.region_id = east}}) == "name_taken");
        history.given(EditSpot{.id = spot, .changes = {.name = Name{"La Juanita"}}});
        CHECK(history.answer(EditSpot{.id = another, .changes = {.region_id = east}}) == "ok");
    }
    SUBCASE("spots whose stored names fold alike stay editable") {
        const auto named = [&](const char* name) {
            return SpotDetails{.name = name, .region_id = east, .category_ids = {beach}};
        };
        history.given(SpotEdited{.spot_id = spot, .details = named("Tromsø")});
        history.given(SpotAdded{.spot_id = another, .details = named("Tromso")});
        const SpotPatch described{.name = Name{"Tromsø"}, .description = Description{"Fjords"}};
        CHECK(history.answer(EditSpot{.id = spot, .changes = described}) == "ok");
        CHECK(history.answer(EditSpot{.id = spot, .changes = {.name = Name{"Tromsö"}}}) == "name_taken");
    }
    SUBCASE("its region and categories must exist") {
        CHECK(history.then(AddSpot{.id = another, .spot = {.name = {"X"}, .category_ids = {CategoryId{}}}}) ==
              "invalid_request categoryIds regionId");
    }
    SUBCASE("a retired spot takes no lodgings, and gives its name up") {
        CHECK(history.then(CheckSpot{spot}) == shown({}));
        history.given(RetireSpot{spot});
        CHECK(history.then(CheckSpot{spot}) == "not_found");
        CHECK(history.then(RetireSpot{spot}) == "not_found");
        CHECK(history.answer(namesake_in(east)) == "ok");
    }
}

}  // namespace posada::test
