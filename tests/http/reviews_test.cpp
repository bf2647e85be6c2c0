#include "tests/support/test_node.hpp"

namespace posada::test {

TEST_CASE("reviews are listed under their guests' names, and make the score that search sorts by") {
    auto admin = shared_node().admin();
    auto traveller = shared_node().anonymous();
    const auto unrated = admin.lodging();
    const Json beside{{"spotId", unrated["spotId"]}, {"roomTypes", Json::list({room({{"units", nullptr}})})}};
    const auto mixed = admin.lodging(beside);
    const auto good = admin.lodging(beside);
    const auto review = [&](const Json& inn, int score) {
        const auto made = admin.book(inn, "06-10", "06-11").expect(201);
        auto guest = admin.as(made["code"]);
        const Json body{{"score", score}, {"text", "<b>Linda</b>"}};
        auto posted = guest.post(path_of("reservations", made, "/review"), body).expect(201);
        CHECK(guest.post(path_of("reservations", made, "/review"), body).verdict() == "409 already_reviewed");
        return posted;
    };
    const auto scores = [&] {
        return traveller.offers(good, "07-01", "07-02", {{"sort", "score"}}).each("lodging").each("score");
    };
    const auto listed_for = [&](Client& reader) {
        return reader.get(path_of("lodgings", mixed, "/reviews")).expect(200)["items"];
    };

    review(good, 4);
    review(mixed, 5);
    review(mixed, 5);
    const auto harsh = review(mixed, 1);
    CHECK(scores() == Json::list({4, 3.67, nullptr}));
    CHECK(listed_for(traveller)[0] == harsh);
    CHECK(harsh["author"] == Json{{"firstName", "Huésped"}, {"lastName", "Ñandú"}});

    CHECK(admin.patch(path_of("reviews", harsh), {{"hidden", true}}).expect(200)["hidden"] == true);
    CHECK(scores() == Json::list({5, 4, nullptr}));
    CHECK(traveller.get(path_of("lodgings", mixed)).expect(200)["reviewCount"] == 2);
    CHECK(listed_for(traveller).size() == 2);
    CHECK(listed_for(admin).size() == 3);
}

}  // namespace posada::test
