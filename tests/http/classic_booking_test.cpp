#include "tests/http/classic_client.hpp"

namespace posada::test {

TEST_CASE("an offer echoes the browser's dates, and is booked with them and with quoted counts") {
    const auto inn = Classic::admin().lodging();
    Classic guest;
    const Json party{{"QuantityOfChilds", 1}, {"QuantityOfBabies", 1}, {"QuantityOfRetireds", 2}};
    const auto offer = guest.search(spot_of(inn), party).expect(200)[0];
    CHECK(offer == Json::parse(R"({"checkIn": "2032-06-10T03:00:00.000Z", "checkOut": "2032-06-12T03:00:00.000Z",
                                   "quantityOfGuest": [1, 1, 1, 2], "totalPriceForSearch": 690.0})")
                       .with({{"lodging", inn}}));

    const auto answer = guest.reserve(inn, {{"checkIn", offer["checkIn"]},
                                            {"checkOut", offer["checkOut"]},
                                            {"quantityOfChild", "1"},
                                            {"quantityOfBaby", "1"},
                                            {"quantityOfRetired", "2"}});
    const auto reserve = answer.expect(201);
    CHECK(reserve == Json::parse(R"({
        "name": "Huésped", "lastName": "Ñandú", "email": "guest@example.com", "phoneNumberOfContact": 0,
        "descriptionForGuest": "Creada", "checkIn": "2032-06-10T00:00:00", "checkOut": "2032-06-12T00:00:00",
        "quantityOfAdult": 1, "quantityOfChild": 1, "quantityOfBaby": 1, "quantityOfRetired": 2, "stateOfReserve": 0,
        "descriptionOfState": "Creada", "totalPrice": 690.0})")
                         .with({{"id", reserve["id"]}, {"lodging", {{"name", inn["name"]}, {"address", "Calle 1"}}}}));
    CHECK(answer.header("Location") == "/api" + path_of("reserves", reserve));
    CHECK(guest.get(path_of("reserves", reserve)).expect(200) == reserve);
}

TEST_CASE("a browser east of Greenwich, over a 23-hour day, books the nights that it shows") {
    const auto reserve = Classic()
                             .reserve(Classic::admin().lodging(), {{"checkIn", day("03-27T23:00:00.000Z")},
                                                                   {"checkOut", day("03-28T22:00:00.000Z")}})
                             .expect(201);
    CHECK(reserve["checkIn"] == day("03-28T00:00:00"));
    CHECK(reserve["checkOut"] == day("03-29T00:00:00"));
    CHECK(reserve["totalPrice"].str() == "100.0");
}

TEST_CASE("a classic id is the secret code: either spelling opens it on either API, and the public id does not") {
    auto native = shared_node().admin();
    const auto inn = native.lodging({{"phone", "+598 4470 0000"}, {"confirmationMessage", "Gate 12"}});
    const auto reserve = Classic().reserve(inn).expect(201);
    CHECK(reserve["phoneNumberOfContact"].str() == "59844700000");
    CHECK(reserve["descriptionForGuest"] == "Gate 12");
    const auto same = native.as(reserve["id"]).get("/reservations/mine").expect(200);
    CHECK(Classic().get("/reserves/" + same["code"].str()).expect(200) == reserve);
    CHECK(alert(Classic().get(path_of("reserves", same))) == "404 La reserva no existe.");
    CHECK(Classic().get("/reserves/1234").status == 400);
}

TEST_CASE("the classic routes keep Posada's booking rules") {
    const auto inn = Classic::admin().lodging();
    Classic guest;
    const auto refusal = [&](const Json& fields) { return alert(guest.reserve(inn, fields)); };
    CHECK(guest.reserve(inn, {{"quantityOfAdult", 0}, {"quantityOfRetired", 3}}).expect(201)["totalPrice"].str() ==
          "540.0");
    CHECK(refusal({{"quantityOfRetired", -1}}) == "400 La cantidad de jubilados debe estar entre 0 y 999.");
    CHECK(refusal({{"quantityOfAdult", 0}, {"quantityOfBaby", 1}}) ==
          "400 La cantidad de huéspedes debe incluir un adulto o un jubilado.");
    CHECK(refusal({{"checkOut", day("06-10")}}) == "400 La fecha de salida debe ser posterior a la de entrada.");
    CHECK(refusal({{"checkIn", day("01-10")}}) == "400 La fecha de entrada no puede estar en el pasado.");
    CHECK(refusal({{"email", "Guest <guest@example.com>"}}) ==
          "400 El correo electrónico debe ser una dirección válida.");
    CHECK(refusal({{"idOfLodgingToReserve", Classic::nobody}, {"name", ""}}) == "404 El hospedaje no existe.");
    CHECK(guest.search(spot_of(inn), {{"QuantityOfAdult", 0}}).status == 400);
    CHECK(guest.search(spot_of(inn), {{"QuantityOfChilds", -1}}).status == 400);
    CHECK(guest.search(spot_of(inn), {{"CheckIn", day("01-10")}}).status == 400);

    const auto closed = Classic::admin().lodging({{"isAvailable", "false"}});
    CHECK(alert(guest.reserve(closed)) == "400 El hospedaje no está disponible.");
    CHECK(guest.search(spot_of(closed), {{"QuantityOfAdult", 0}}).status == 404);
}

TEST_CASE("a classic booking takes the cheapest room type that is free, until none is") {
    const auto inn = shared_node().admin().lodging(
        {{"roomTypes", Json::list({room({{"code", "suite"}, {"price", "300"}}), room()})}});
    Classic guest;
    for (const auto* total : {"200.0", "600.0"}) {
        CHECK(guest.search(inn["spotId"]).expect(200)[0]["totalPriceForSearch"].str() == total);
        CHECK(guest.reserve(inn).expect(201)["totalPrice"].str() == total);
    }
    CHECK(guest.search(inn["spotId"]).status == 404);
    CHECK(alert(guest.reserve(inn)) == "400 No quedan habitaciones libres en esas fechas.");
}

TEST_CASE("PUT reserve takes a state's number or name, and skips what the original skips") {
    auto admin = Classic::admin();
    const auto reserve = Classic().reserve(admin.lodging()).expect(201);
    const auto after = [&](const Json& body) {
        const auto now = admin.put(path_of("reserves", reserve), body).expect(201);
        return fmt::format("{} {}: {}", now["stateOfReserve"].str(), now["descriptionOfState"].str(),
                           now["descriptionForGuest"].str());
    };
    CHECK(after({{"Id", reserve["id"]}, {"Description", "Paid"}, {"StateOfReserve", 2}}) == "2 Aceptada: Paid");
    CHECK(after({{"description", ""}, {"stateOfReserve", "Pendiente_Pago"}}) == "1 Pendiente de pago: Paid");
    CHECK(after({{"description", "Late"}, {"stateOfReserve", 9}}) == "1 Pendiente de pago: Late");
    CHECK(after({{"stateOfReserve", "4"}}) == "4 Expirada: Late");
    CHECK(after({{"stateOfReserve", 3}}) == "3 Rechazada: Late");
    CHECK(after(Json::object()) == "0 Creada: Late");
    CHECK(admin.put(path_of("reserves", reserve), {{"stateOfReserve", "Perdida"}}).status == 400);
    CHECK(admin.put(fmt::format("/reserves/{}", Classic::nobody), Json::object()).status == 404);
}

TEST_CASE("a description defaults to the state in words, which is not stored when the client sends it back") {
    auto native = shared_node().admin();
    const auto reserve = Classic().reserve(native.lodging()).expect(201);
    const auto after = [&](const char* description, int state) {
        const Json form{{"Description", description}, {"StateOfReserve", state}};
        return Classic::admin().put(path_of("reserves", reserve), form).expect(201)["descriptionForGuest"];
    };
    CHECK(after("Creada", 1) == "Pendiente de pago");
    CHECK(after("Creada", 2) == "Aceptada");
    CHECK(after("Falta la seña", 1) == "Falta la seña");
    CHECK(after("Aceptada", 2) == "Aceptada");
    CHECK(native.as(reserve["id"]).get("/reservations/mine").expect(200)["history"].each("description") ==
          Json::list({"", "", "", "Falta la seña", "Aceptada"}));
}

TEST_CASE("holds and no-shows have their own descriptions, and deleting a lodging cancels its reservations") {
    auto native = shared_node().admin();
    auto admin = Classic::admin();
    const auto inn = admin.lodging();
    const auto held = native.book(inn, "06-10", "06-12", {{"hold", true}}).expect(201);
    const auto path = "/reserves/" + held["code"].str();
    const auto state = [](const Json& now) {
        return now["stateOfReserve"].str() + ' ' + now["descriptionOfState"].str();
    };
    CHECK(state(admin.get(path).expect(200)) == "0 Retenida");
    std::ignore = native.set_status(held, "no_show").expect(200);
    CHECK(state(admin.put(path, {{"StateOfReserve", 3}, {"Description", "Rang"}}).expect(201)) == "3 No se presentó");

    const auto coming = Classic().reserve(inn).expect(201);
    CHECK(admin.remove(path_of("lodgings", inn)).status == 204);
    CHECK(state(Classic().get(path_of("reserves", coming)).expect(200)) == "3 Cancelada");
    CHECK(Classic().get(path_of("lodgings", inn)).status == 404);
}

TEST_CASE("classic reviews: one for each reserve, a mean rounded half to even, and no hidden ones") {
    const auto inn = Classic::admin().lodging();
    Classic guest;
    const auto reserve = guest.reserve(inn).expect(201);
    CHECK(alert(guest.review({{"id", Classic::nobody}}, 0)) == "404 La reserva no existe.");
    CHECK(alert(guest.review(reserve, 6)) == "400 El puntaje debe estar entre 1 y 5.");
    CHECK(alert(guest.review(reserve, 5, "")) == "400 El comentario no puede faltar.");
    const auto review = guest.review(reserve, 5).expect(201);
    CHECK(review == Json{{"id", review["id"]},
                         {"score", 5},
                         {"description", "Fine"},
                         {"nameOfWhoComments", "Huésped"},
                         {"lastNameOfWhoComments", "Ñandú"}});
    CHECK(alert(guest.review(reserve, 1)) == "400 La reserva ya tiene una reseña.");
    CHECK(guest.get(path_of("reviews", review)).expect(200) == review);
    CHECK(guest.get(path_of("touristSpots/reviews", review)).expect(200) == review);

    for (int i = 0; i < 7; ++i) CHECK(guest.review(guest.reserve(inn).expect(201), 4).status == 201);
    CHECK(guest.search(spot_of(inn)).expect(200)[0]["lodging"]["reviewsAverageScore"] == 4.12);
    std::ignore = shared_node().admin().patch(path_of("reviews", review), {{"hidden", true}}).expect(200);
    CHECK(guest.get(path_of("reviews", review)).status == 404);
    CHECK(guest.get(path_of("lodgings", inn)).expect(200)["reviewsForLodging"].size() == 7);
}

TEST_CASE("the classic report reads English dates, and counts stays wholly inside them") {
    auto admin = Classic::admin();
    const auto older = admin.lodging({{"name", "Zeta"}});
    const auto newer = admin.lodging({{"name", "Alfa"}, {"touristSpotId", spot_of(older)}});
    for (const auto& inn : {newer, older}) CHECK(admin.reserve(inn).status == 201);
    CHECK(admin.reserve(newer, {{"checkOut", day("06-13")}}).status == 201);
    const auto report = [&](std::string_view from, std::string_view to) {
        return admin.get(cli::with_query("/reports/report", {{"idOfTouristSpot", spot_of(older).str()},
                                                             {"checkInMax", std::string(from)},
                                                             {"checkOutMax", std::string(to)}}));
    };
    CHECK(
        report("Thu Jun 10 2032", "Sat Jun 12 2032").expect(200) ==
        Json::parse(
            R"([{"nameOfLodging": "Zeta", "quantityOfReserves": 1}, {"nameOfLodging": "Alfa", "quantityOfReserves": 1}])"));
    CHECK(report("", "Sun Jun 13 2032").expect(200).each("quantityOfReserves") == Json::list({2, 1}));
    CHECK(alert(report("Fri Jun 11 2032", "Sun Jun 13 2032")).starts_with("404 No hay reservas"));
    CHECK(report("Invalid Date", "Sun Jun 13 2032").status == 400);
    CHECK(admin.get("/reports/report").status == 404);
}

}  // namespace posada::test
