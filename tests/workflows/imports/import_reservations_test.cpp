#include "tests/workflows/imports/importing.hpp"

namespace posada::test {
namespace {

Json reservations_of(Client& admin, const Json& lodging) {
    return admin.get("/reservations", {{"lodging", lodging["id"]}}).expect(200)["items"];
}

cli::Query into_lodging(const Json& lodging) {
    return {{"lodging", lodging["id"].str()}};
}

}  // namespace

TEST_CASE("past reservations come in as facts, and the nights that they oversell are reported") {
    auto admin = shared_node().admin();
    const auto inn = admin.lodging({{"timeZone", "America/Montevideo"}});
    const std::string file =
        "Localizador;Entrada;Salida;Adultos;Importe;Estado;Fecha de reserva;Fecha de estado;Nombre;Apellidos;Correo\n"
        "A;10/03/2020;13/03/2020;0;100,00;Confirmada;01/02/2020 09:00;02/02/2020;Huésped;Ñandú;guest@example.com\n"
        "B;12/03/2020;14/03/2020;2;1.250;held;;;;;no address\n"
        "C;12/03/2020;14/03/2020;2;50;Cancelada;;;;;\n"
        "D;12/03/2020;12/03/2020;2;50;;;;;;\n"
        "E;12/03/2020;13/03/2020;2;-5;;;;;;\n"
        "A;10/03/2020;13/03/2020;1;100,00;;;;;;\n";
    const auto report = rehearsed_and_imported(admin, "reservations", file, into_lodging(inn));

    CHECK(counts_of(report) == "3 0 0 3");
    CHECK(report["rejected"] == Json::parse(R"([{"row": 5, "errors": {"checkOut": ["must be after checkIn"]}},
        {"row": 6, "errors": {"total": ["must not be negative"]}},
        {"row": 7, "errors": {"reference": ["repeats row 2 with other values"]}}])"));
    CHECK(report["oversold"] == Json::list({{{"lodgingId", inn["id"]},
                                             {"roomType", "standard"},
                                             {"night", "2020-03-12"},
                                             {"units", 1},
                                             {"taken", 2}}}));
    CHECK_FALSE(report.dump().contains("no address"));

    const auto first = reservations_of(admin, inn)[0];
    CHECK(first["reference"] == "A");
    CHECK(first["contact"] == guest_contact());
    CHECK(first["nights"].each("price") == Json::list({"33.34", "33.33", "33.33"}));
    CHECK(first["history"].each("at") == Json::list({"2020-02-01T12:00:00Z", "2020-02-02T03:00:00Z"}));
    CHECK(counts_of(imported(admin, "reservations", file, into_lodging(inn))) == "0 0 3 3");
}

TEST_CASE("an edited row corrects its reservation and keeps the rest, and an erased guest stays erased") {
    auto admin = shared_node().admin();
    const auto inn = admin.lodging();
    const std::string file =
        "reference,checkIn,nights,total,children,status,statusAt,guest,email\n"
        "A,2020-03-10,2,100,1,accepted,2020-02-02,\"Ñandú, Huésped\",old@example.com\n";
    imported(admin, "reservations", file, into_lodging(inn));
    const std::string edited =
        "reference,checkIn,checkOut,total,email\nA,2020-03-10,2020-03-12,120,guest@example.com\n";
    CHECK(counts_of(rehearsed_and_imported(admin, "reservations", edited, into_lodging(inn))) == "0 1 0 0");

    const auto stay = reservations_of(admin, inn)[0];
    CHECK(stay["total"] == "120.00");
    CHECK(stay["guests"]["children"] == 1);
    CHECK(stay["history"][1]["at"].str().starts_with("2020-02-02"));
    CHECK(stay["contact"] == guest_contact());
    CHECK(admin.remove(path_of("reservations", stay, "/contact")).verdict() == "204");
    CHECK(counts_of(rehearsed_and_imported(admin, "reservations", edited, into_lodging(inn))) == "0 0 1 0");
    CHECK(reservations_of(admin, inn)[0]["contact"] == Json());
}

TEST_CASE("a rejected row does not keep a later one with its reference out") {
    auto admin = shared_node().admin();
    const std::string file = "reference,checkIn,nights,total\nA,2020-03-10,0,1\nA,2020-03-10,0,1\nA,2020-03-10,1,1\n";
    CHECK(counts_of(imported(admin, "reservations", file, into_lodging(admin.lodging()))) == "1 0 0 2");
}

TEST_CASE("what is ambiguous or in another currency is rejected until it is settled") {
    auto admin = shared_node().admin();
    const auto inn = admin.lodging({{"currency", "USD"}});
    const std::string file =
        "reference;checkIn;checkOut;total\nA;03/04/2030;05/04/2030;1,250\nB;2030-01-01;2030-01-02;5 €\n";
    const auto rejected = imported(admin, "reservations", file, into_lodging(inn))["rejected"];
    CHECK(rejected[0]["errors"]["checkIn"][0].str().contains("--dates dmy"));
    CHECK(rejected[0]["errors"]["total"][0].str().contains("--decimal point"));
    CHECK(rejected[1]["errors"]["total"][0] == "must be in USD, not EUR");
    imported(admin, "reservations", file, {{"lodging", inn["name"].str()}, {"dates", "dmy"}, {"decimal", "point"}});
    CHECK(reservations_of(admin, inn).each("checkIn") == Json::list({"2030-04-03"}));
    CHECK(reservations_of(admin, inn)[0]["total"] == "1250.00");
}

TEST_CASE("exported reservations import back unchanged, whether they were booked or imported") {
    auto admin = shared_node().admin();
    const auto inn = admin.lodging({{"currency", "KWD"}, {"roomTypes", Json::list({room({{"units", 9}})})}});
    std::ignore = admin.book(inn, "06-10", "06-12").expect(201);
    std::ignore = admin.book(inn, "06-10", "06-12", {{"hold", true}}).expect(201);
    const auto moved =
        admin.book(inn, "06-10", "06-12", {{"contact", guest_contact().with({{"firstName", "=1+1"}})}}).expect(201);
    std::ignore = admin.set_status(moved, "accepted").expect(200);
    std::ignore = admin.patch(path_of("reservations", moved), {{"checkOut", day("06-13")}}).expect(200);
    imported(admin, "reservations", "reference,checkIn,checkOut,total,status\n-7,2020-03-10,2020-03-12,10,no_show\n",
             into_lodging(inn));

    for (const auto* format : {"csv", "json"}) {
        const auto file = admin.get("/exports/reservations", {{"lodging", inn["id"]}, {"format", format}}).body;
        CAPTURE(file);
        CHECK(counts_of(imported(admin, "reservations", file)) == "0 0 4 0");
        CHECK_FALSE(file.contains(moved["code"].str()));
        CHECK_FALSE(file.contains(",=1+1"));
    }
}

TEST_CASE("managers reach only their own lodgings' reservations, and analysts no contact details") {
    auto admin = shared_node().admin();
    const auto own = admin.lodging();
    const auto other = admin.lodging();
    auto manager = admin.staff({{"role", "manager"}, {"lodgingIds", Json::list({own["id"]})}});
    auto analyst = admin.staff({{"role", "analyst"}});
    std::ignore = admin.book(other, "06-10", "06-12").expect(201);
    const auto file = fmt::format(
        "reference,lodging,checkIn,checkOut,total,email\nA,{},2020-03-10,2020-03-12,1,guest@example.com\n"
        "A,{},2020-03-10,2020-03-12,1,\n",
        own["id"].str(), other["id"].str());

    CHECK(imported(manager, "reservations", file)["rejected"] ==
          Json::parse(R"([{"row": 3, "errors": {"lodging": ["must be one of yours"]}}])"));
    CHECK(start_import(manager, "reservations", file, into_lodging(other)).verdict() == "403 forbidden");
    CHECK(start_import(analyst, "reservations", file).verdict() == "403 forbidden");
    CHECK(manager.get("/exports/reservations").expect(200).each("email") == Json::list({"guest@example.com"}));
    CHECK(manager.get("/exports/lodgings").expect(200).each("id") == Json::list({own["id"]}));
    CHECK(manager.get("/exports/reservations", {{"lodging", other["id"]}}).verdict() == "403 forbidden");
    CHECK(analyst.get("/exports/reservations", {{"lodging", own["id"]}}).expect(200).each("email") ==
          Json::list({nullptr}));
}

TEST_CASE("an import that a stop cuts short is finished by running it again") {
    TestNode node(TestNode::on_kafka());
    auto admin = node.admin();
    const auto inn = admin.lodging();
    std::string file = "reference,checkIn,checkOut,total\n";
    for (int n = 0; n < 4000; ++n) file += fmt::format("R{},2020-03-10,2020-03-11,10\n", n);
    const auto job = start_import(admin, "reservations", file, into_lodging(inn)).expect(202);
    REQUIRE(eventually([&] { return reservations_of(admin, inn).size() > 0; }));
    node.start();

    auto again = node.admin();
    const auto state = again.get(path_of("imports", job)).expect(200)["state"];
    CHECK((state == "failed" || state == "done"));
    const auto report = imported(again, "reservations", file, into_lodging(inn));
    CHECK(std::stoi(report["created"].str()) + std::stoi(report["unchanged"].str()) == 4000);
    CHECK(again.get("/exports/reservations").expect(200).size() == 4000);

    // As its node would leave it by dying.
    node.database().run("UPDATE vault.imports SET state = 'importing', heartbeat_at = now() - interval '1 minute'");
    CHECK(again.get(path_of("imports", job)).expect(200)["error"]["code"] == "unavailable");
}

}  // namespace posada::test
