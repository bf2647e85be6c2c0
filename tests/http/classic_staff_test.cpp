#include "domain/uuid.hpp"
#include "tests/http/classic_client.hpp"

namespace posada::test {
namespace {

Json classic_user_form() {
    return {{"name", "First"},
            {"lastName", "Last"},
            {"userName", "desk"},
            {"password", "A long password"},
            {"mail", unique("desk") + "@example.com"}};
}

Answer classic_login(const Json& form, TestNode& node = shared_node()) {
    return Classic(node, Classic::nobody)
        .post("/users/login", {{"email", form["mail"]}, {"password", form["password"]}});
}

}  // namespace

TEST_CASE("a classic user logs in with a GUID for a token, and out again; no password comes back") {
    const auto form = classic_user_form();
    const auto user = Classic::admin().post("/users", form).expect(201);
    CHECK(
        user ==
        Json{
            {"id", user["id"]}, {"userName", "desk"}, {"mail", form["mail"]}, {"name", "First"}, {"lastName", "Last"}});
    CHECK(alert(classic_login(form.with({{"password", "a long password"}}))) ==
          "400 El correo electrónico o la contraseña no son correctos.");

    const auto session = classic_login(form).expect(200);
    CHECK(session["idUser"] == user["id"]);
    CHECK(session["userName"] == "desk");
    CHECK(Uuid::parse(session["token"].str()).has_value());
    Classic own(shared_node(), session["token"].str());
    CHECK(own.get(path_of("users", user)).expect(200) == user);
    CHECK_FALSE(own.get("/users").body.contains("password"));
    CHECK(alert(own.remove("/users/logout")) == "200 La sesión se cerró correctamente.");
    CHECK(own.get("/users").status == 403);
}

TEST_CASE("PUT user keeps its own mail, and only a new password ends its sessions") {
    auto admin = Classic::admin();
    const auto form = classic_user_form();
    const auto path = path_of("users", admin.post("/users", form).expect(201));
    Classic own(shared_node(), classic_login(form).expect(200)["token"].str());
    CHECK(own.put(path, form.with({{"userName", "night"}})).expect(201)["userName"] == "night");
    CHECK(alert(own.put(path, form.with({{"mail", "ADMIN@example.com"}}))) ==
          "400 Ya existe un usuario con ese correo electrónico.");
    CHECK(alert(own.put(path, form.with({{"lastName", nullptr}}))) == "400 El apellido no puede faltar.");
    CHECK(alert(own.put(path, form.with({{"password", "short"}}))) ==
          "400 La contraseña debe tener al menos 8 caracteres.");
    CHECK(own.put(path, form.with({{"password", "Another password"}})).status == 201);
    CHECK(own.get(path).status == 403);
    CHECK(admin.remove(path).status == 204);
    CHECK(alert(admin.put(path, Json::object())) == "404 El usuario no existe.");
}

TEST_CASE("the classic routes keep the last admin, and limit wrong logins and codes, for staff too") {
    TestNode node({{"rate-burst", "3"}, {"logins-per-minute", "1"}, {"wrong-codes-per-minute", "1"}});
    auto admin = Classic::admin(node);
    CHECK(alert(admin.remove(path_of("users", admin.get("/users").expect(200)[0]))) ==
          "400 No se puede eliminar al último administrador.");
    const auto wrong = fmt::format("/reserves/{}", Classic::nobody);
    for (int i = 0; i < 3; ++i) {
        CHECK(Classic(node).get(wrong).status == 404);
        CHECK(classic_login(classic_user_form(), node).status == 400);
    }
    const auto limited = Classic(node).get(wrong);
    CHECK(alert(limited) == "429 Hubo demasiados intentos; espere un momento.");
    CHECK_FALSE(limited.header("Retry-After").empty());
    CHECK(Classic(node).review({{"id", Classic::nobody}}, 5).status == 429);
    CHECK(classic_login(classic_user_form(), node).status == 429);
    CHECK(admin.get(wrong).status == 429);
}

TEST_CASE("managers and analysts may do no more through the classic routes") {
    auto admin = Classic::admin();
    const auto own = admin.lodging();
    const auto other = admin.lodging({{"touristSpotId", spot_of(own)}});
    const auto own_stay = path_of("reserves", Classic().reserve(own).expect(201));
    const auto other_stay = path_of("reserves", Classic().reserve(other).expect(201));
    auto manager =
        Classic::like(shared_node().admin().staff({{"role", "manager"}, {"lodgingIds", Json::list({own["id"]})}}));
    auto analyst = Classic::like(shared_node().admin().staff({{"role", "analyst"}}));
    const auto edit = Classic::lodging_form({{"id", spot_of(own)}});

    for (auto* staff : {&manager, &analyst}) {
        for (const auto* path : {"/users", "/lodgings", "/touristSpots", "/categories"})
            CHECK(staff->post(path, edit).status == 403);
        const auto user = fmt::format("/users/{}", Classic::nobody);
        CHECK(staff->get("/users").status == 403);
        CHECK(staff->get(user).status == 403);
        CHECK(staff->put(user, edit).status == 403);
        CHECK(staff->remove(user).status == 403);
        CHECK(staff->remove(path_of("lodgings", own)).status == 403);
        CHECK(staff->put(path_of("lodgings", other), edit).status == 403);
        CHECK(staff->put(other_stay, {{"stateOfReserve", 0}}).status == 403);
    }
    CHECK(analyst.put(own_stay, {{"stateOfReserve", 2}}).status == 403);
    CHECK(manager.put(own_stay, {{"stateOfReserve", 2}}).status == 201);
    CHECK(manager.put(path_of("lodgings", own), edit).status == 201);

    const auto report =
        "/reports/report?checkInMax=2032-06-01&checkOutMax=2032-06-30&idOfTouristSpot=" + spot_of(own).str();
    CHECK(manager.get(report).expect(200).each("nameOfLodging") == Json::list({edit["name"]}));
    CHECK(analyst.get(report).expect(200).size() == 2);
}

TEST_CASE("an account without a user name shows its e-mail address, which is not stored when it is sent back") {
    const auto form = classic_user_form();
    const Json fields{{"email", form["mail"]}, {"password", form["password"]}, {"role", "analyst"}};
    const auto path = path_of("users", shared_node().admin().post("/accounts", fields).expect(201));
    CHECK(Classic::admin().get(path).expect(200)["userName"] == form["mail"]);
    CHECK(classic_login(form).expect(200)["userName"] == form["mail"]);
    const auto moved = form.with({{"userName", form["mail"]}, {"mail", unique("moved") + "@example.com"}});
    CHECK(Classic::admin().put(path, moved).expect(201)["userName"] == moved["mail"]);
}

}  // namespace posada::test
