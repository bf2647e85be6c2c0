#include "domain/area.hpp"

#include "domain/binary.hpp"
#include "domain/json/read.hpp"
#include "domain/lodging_patch.hpp"
#include "tests/support/checks.hpp"

namespace posada::test {
namespace {

double km_apart(std::string_view one, std::string_view other) {
    return rounded_km(km_between(parsed<Coordinates>(one), parsed<Coordinates>(other)));
}

bool box_has(std::string_view box, std::string_view point) {
    return Area::within(parsed<BoundingBox>(box)).km_to(parsed<Coordinates>(point)).has_value();
}

Result<LodgingDetails> after_patch(const LodgingDetails& before, std::string_view changes) {
    return patched(before, TRY(json::read<LodgingPatch>(changes)));
}

}  // namespace

TEST_CASE("degrees are kept to seven decimals, and written as they are read") {
    CHECK(parsed<Latitude>("40.48130377497928").text() == "40.4813038");
    CHECK(parsed<Longitude>("-180.0").text() == "-180");
    CHECK(parsed<Longitude>("-1e-5").text() == "-0.00001");
    CHECK(parsed<Longitude>("-0.00000001").text() == "0");
    for (const auto* wrong : {"90.0000001", "-91", "nan", "inf", "1e999", "", "40,5", "40 N"})
        CHECK(Latitude::parse(wrong).error() == "must be a number of degrees from -90 to 90");
}

TEST_CASE("distances are along a great circle") {
    // A degree of it is 2π × 6371.0088 / 360.
    CHECK(km_apart("0,0", "0,1") == 111.195);
    CHECK(km_apart("0,179.5", "0,-179.5") == 111.195);
    CHECK(km_apart("89.5,0", "89.5,180") == 111.195);
    CHECK(km_apart("90,10", "90,-70") == 0);
    CHECK(km_apart("30,40", "-30,-140") == 20015.114);
}

TEST_CASE("a box includes its edges, and may cross or touch the date line") {
    CHECK(box_has("1,2,3,4", "2,1"));
    CHECK(box_has("1,2,3,4", "4,3"));
    CHECK_FALSE(box_has("1,2,3,4", "4.0000001,3"));
    CHECK(box_has("170,-1,-170,1", "0,-175"));
    CHECK_FALSE(box_has("170,-1,-170,1", "0,0"));
    CHECK(box_has("170,-1,180,1", "0,-180"));
    CHECK(box_has("-180,-1,-170,1", "0,180"));
    CHECK_FALSE(box_has("180,-1,180,1", "0,179"));
    CHECK(Area::within(parsed<BoundingBox>("170,-20,-160,10")).centre.text() == "-5,-175");
}

TEST_CASE("a lodging has both coordinates or neither, and each amenity once") {
    const auto placed = ok(after_patch({}, R"({"latitude": -34.9, "longitude": -56.16, "checkInTime": "09:05",
                                               "amenities": ["pool", "wifi", "pool"]})"));
    CHECK(placed.coordinates().value().text() == "-34.9,-56.16");
    CHECK(placed.amenities == std::vector{Amenity::wifi, Amenity::pool});
    CHECK(placed.check_in_time.value().text() == "09:05");
    CHECK(ok(after_patch(placed, "{}")) == placed);
    CHECK(ok(after_patch(placed, R"({"latitude": null, "longitude": null, "checkInTime": null, "amenities": []})")) ==
          LodgingDetails{});

    CHECK(verdict(after_patch(placed, R"({"latitude": 1})")) == "invalid_request longitude");
    CHECK(verdict(after_patch(placed, R"({"latitude": null, "longitude": 1})")) == "invalid_request latitude");
    CHECK(verdict(after_patch(placed, R"({"latitude": null})")) == "invalid_request longitude");
    CHECK(verdict(after_patch(placed, R"({"latitude": 91, "longitude": 1})")) == "invalid_request latitude");
    CHECK(verdict(after_patch(placed, R"({"amenities": ["moat"], "checkInTime": "24:00", "checkOutTime": "9:00"})")) ==
          "invalid_request amenities[0] checkInTime checkOutTime");

    binary::Packer packer;
    packer.put(placed);
    CHECK(binary::Unpacker(packer.bytes).next<LodgingDetails>() == placed);
}

}  // namespace posada::test
