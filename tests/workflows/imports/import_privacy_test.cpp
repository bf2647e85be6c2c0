#include "tests/workflows/imports/importing.hpp"

// An import gives nobody a guest who is not theirs, and leaves nothing of a guest that erasure cannot reach.

namespace posada::test {

TEST_CASE("a value that fits two lodgings is refused, so a manager's reference captures nothing") {
    auto admin = shared_node().admin();
    const auto theirs = admin.lodging({{"name", unique("Theirs ")}, {"address", "Calle 7"}});
    const auto mine = admin.lodging({{"reference", theirs["name"]}});
    const auto stay_at = [](const Json& lodging) {
        return fmt::format("reference,lodging,checkIn,nights,total\nA1,{},2031-06-10,2,200\n", lodging.str());
    };
    CHECK(imported(admin, "reservations", stay_at(theirs["name"]))["rejected"][0]["errors"]["lodging"] ==
          Json::list({"fits several lodgings; give the id of one"}));

    CHECK(admin.patch(path_of("lodgings", mine), {{"reference", theirs["id"]}}).verdict() == "200");
    CHECK(counts_of(imported(admin, "reservations", stay_at(theirs["id"]))) == "1 0 0 0");
    CHECK(admin.get("/reservations", {{"lodging", mine["id"]}}).expect(200)["total"] == 0);

    const auto licence = unique("L-");
    CHECK(admin.patch(path_of("lodgings", mine), {{"reference", licence}}).verdict() == "200");
    const auto row = fmt::format("reference,name,address,spotId,confirmationMessage\n{},{},Calle 7,{},sesame\n",
                                 licence, theirs["name"].str(), theirs["spotId"].str());
    CHECK(counts_of(imported(admin, "lodgings", row)) == "0 0 0 1");
}

TEST_CASE("a guest book without references imports once, takes corrections, and can be erased") {
    auto admin = shared_node().admin();
    const auto inn = admin.lodging({{"roomTypes", Json::list({room({{"units", 9}})})}});
    const cli::Query at_inn{{"lodging", inn["id"].str()}};
    const std::string header = "Huésped;Entrada;Salida;Importe\n";
    const std::string zenobia = "Zenobia Ejemplo;2031-06-10;2031-06-12;200\n";
    const std::string nameless = ";2031-06-10;2031-06-11;90\n";

    const auto first = rehearsed_and_imported(admin, "reservations", header + zenobia + zenobia + nameless, at_inn);
    CHECK(counts_of(first) == "3 0 0 0");
    CHECK(first["warnings"].dump().contains("has no references"));
    CHECK(first["warnings"].dump().contains("taken as another stay"));
    const auto corrected = header + nameless + zenobia + "Zenobia Ejemplo;2031-06-10;2031-06-13;300\n";
    CHECK(counts_of(imported(admin, "reservations", corrected, at_inn)) == "0 1 2 0");
    const auto exported = admin.get("/exports/reservations", {{"lodging", inn["id"]}, {"format", "csv"}}).body;
    CHECK(counts_of(imported(admin, "reservations", exported)) == "0 0 3 0");

    for (const auto& stay : admin.get("/reservations", {{"lodging", inn["id"]}}).expect(200)["items"].items())
        CHECK(admin.remove(path_of("reservations", stay, "/contact")).verdict() == "204");
    CHECK(counts_of(imported(admin, "reservations", corrected, at_inn)) == "0 0 3 0");
    for (const auto* path : {"/events", "/reservations"})
        CHECK_FALSE(admin.get(path, {{"lodging", inn["id"]}}).expect(200).dump().contains("Zenobia"));
}

TEST_CASE("an import warns when personal data feeds a field that is not sealed") {
    auto admin = shared_node().admin();
    const auto inn = admin.lodging()["id"].str();
    const auto warns = [&](const std::string& header, const std::string& value, const std::string& field) {
        const auto file = fmt::format("{},checkIn,nights,total\n{},2031-06-10,2,200\n", header, value);
        const cli::Query query{{"lodging", inn}, {"dryRun", "true"}, {"map", field + '=' + header}};
        return imported(admin, "reservations", file, query)["warnings"].dump().contains("not sealed");
    };
    CHECK(warns("Huésped", "Zenobia", "reference"));
    CHECK(warns("Domicilio", "Calle 1", "reference"));
    CHECK(warns("Apellido", "Ejemplo", "roomType"));
    CHECK(warns("Clave", "guest@example.com", "reference"));
    CHECK_FALSE(warns("Clave", "A1", "reference"));
}

TEST_CASE("a name that holds formulas is guarded in an export, and comes back as it was") {
    auto admin = shared_node().admin();
    const auto inn = admin.lodging();
    const auto contact = guest_contact().with({{"firstName", "Ana;=1+1;"}, {"lastName", "B,'@c"}});
    const auto made = admin.book(inn, "06-10", "06-12", {{"contact", contact}}).expect(201);
    const auto exported = admin.get("/exports/reservations", {{"lodging", inn["id"]}, {"format", "csv"}}).body;
    CHECK(exported.contains(R"("Ana;'=1+1;","B,''@c")"));
    CHECK(counts_of(imported(admin, "reservations", exported)) == "0 0 1 0");

    imported(admin, "lodgings", fmt::format("id, name, phone\n{}, {}, '+598 1\n", inn["id"].str(), inn["name"].str()));
    CHECK(admin.get(path_of("lodgings", inn)).expect(200)["phone"] == "+598 1");
}

}  // namespace posada::test
