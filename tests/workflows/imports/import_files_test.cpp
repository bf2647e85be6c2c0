#include <random>

#include "domain/csv.hpp"
#include "domain/unicode.hpp"
#include "tests/support/checks.hpp"
#include "tests/workflows/imports/workbook.hpp"
#include "workflows/imports/files/header.hpp"
#include "workflows/imports/files/sheet.hpp"

namespace posada::test {
namespace {

using importing::Field;
using namespace std::string_literals;

Result<importing::Sheet> surveyed_sheet(std::string bytes, const importing::Options& options = {},
                                        importing::Kind kind = importing::Kind::lodgings) {
    auto sheet = TRY(importing::Sheet::open(kind, importing::File::of(std::move(bytes)), options));
    TRY(sheet.scan([](std::int64_t /*rows*/) { return Result<>{}; }));
    return sheet;
}

/// Those fields of each row, with bars between fields and a slash after each row; or else the refusal.
std::string fields_in(std::string bytes, const std::vector<Field>& fields = {Field::name, Field::spot},
                      const importing::Options& options = {}) {
    const auto sheet = surveyed_sheet(std::move(bytes), options);
    if (!sheet) return sheet.error().detail;
    std::string text;
    ok(sheet->table.rows([&](importing::Row& row) -> Result<bool> {
        if (importing::is_blank(row) || sheet->non_data_kind(row)) return true;
        for (const auto field : fields) text += (row.flaw.empty() ? sheet->cell(row, field).text : "flaw") + '|';
        text.back() = '/';
        return true;
    }));
    return text;
}

std::string as_utf16(std::u16string_view text, bool big_endian) {
    std::string bytes;
    for (const char16_t c : text) {
        bytes += static_cast<char>(big_endian ? c >> 8U : c);
        bytes += static_cast<char>(big_endian ? c : c >> 8U);
    }
    return bytes;
}

std::string text_cells(std::initializer_list<std::string_view> texts) {
    std::string cells;
    for (const auto text : texts) cells += fmt::format(R"(<c t="inlineStr"><is><t>{}</t></is></c>)", text);
    return cells;
}

}  // namespace

TEST_CASE("a list reads the same however it was saved") {
    const std::vector<std::string> files{
        "name,spot\nLa Cabaña,Colón\nEl Faro,Río\n",
        "\xEF\xBB\xBFname,spot\r\nLa Cabaña,Colón\r\nEl Faro,Río",
        "name;spot\rLa Cabaña;Colón\r\r;\rEl Faro;Río\r",
        " NOMBRE \t Localidad\nLa Cabaña \t\u00A0Colón\nEl Faro\tRío\n\x1A",
        "name|spot\n----|----\nLa Caban\u0303a|Colo\u0301n\nEl Faro|Río\n",
        "sep=;\n\"name\";\"spot\";\n\"La Cabaña\"; \"Colón\" ;\n\"El Faro\";Río;\n",
        "Hoteles del país, 2030\n\nname,spot,x\nLa Cabaña,Colón,1\nname,spot,x\nEl Faro,Río,2\nTotal,,3\nFuente: "
        "censo\n",
        "name,spot\nLa Caba\xF1"
        "a,Col\xF3n\nEl Faro,R\xEDo\n",
        "name,spot\nLa Caba\x96"
        "a,Col\x97n\nEl Faro,R\x92o\n",
        "name,spot\nLa Caba\xA4"
        "a,Col\xA2n\nEl Faro,R\xA1o\n",
        as_utf16(u"\uFEFFname\tspot\r\nLa Cabaña\tColón\r\nEl Faro\tRío\r\n", false),
        as_utf16(u"name,spot\nLa Cabaña,Colón\nEl Faro,Río\n", true),
        R"([{"Name": "La Cabaña", "touristSpot": {"name": "Colón"}}, {"touristSpot": {"NAME": "Río"}, "name": "El Faro"}])",
        "{\"name\": \"La Caba\\u00f1a\", \"spot\": \"Colón\"}\n\n{\"name\": \"El Faro\", \"spot\": \"Río\"}\n",
        R"({"name": "A map", "features": [{"properties": {"nombre": "La Cabaña", "ciudad": "Colón"}},
                                          {"properties": {"nombre": "El Faro", "ciudad": "Río"}}]})",
        "<?xml version='1.0' encoding='ISO-8859-1'?><a><title>List</title><all><b name='La Caba\xF1"
        "a' city='Col&#243;n'/><b name='El Faro' city='R\xEDo'/></all></a>",
        R"(<Lodgings xmlns:x="y"><x:L><Name> La Cabaña </Name><TouristSpot><Name><![CDATA[Colón]]></Name></TouristSpot></x:L>
           <x:L><Name>El <b>Faro</b></Name><TouristSpot><Name>Río</Name></TouristSpot></x:L></Lodgings>)"};
    for (const auto& file : files) {
        CAPTURE(quotable(file));
        CHECK(fields_in(file) == "La Cabaña|Colón/El Faro|Río/");
    }
}

TEST_CASE("Windows' punctuation is not taken for the letters of another code page") {
    CHECK(fields_in("name,spot\nO\x92Neill\x92s \x96 Annexe,Cork\xA0\n") == "O’Neill’s – Annexe|Cork/");
}

TEST_CASE("an encoding that cannot be told is asked for") {
    const auto polish =
        "name,spot\nZ\xB3ota R\xF3\xBF"
        "a,\xA3\xF3"
        "d\x9F\n"s;
    CHECK(fields_in(polish).contains("--encoding"));
    CHECK(fields_in(polish, {Field::name, Field::spot}, {.encoding = {{"windows-1250"}}}) == "Złota Róża|Łódź/");
    CHECK(fields_in("name,spot\nLa Cabaña,Colón\nEl Faro,R\xEDo\n").contains("line 3"));
    CHECK(fields_in("name\nx\n", {Field::name}, {.encoding = {{"../x"}}}).starts_with("encoding must"));
}

TEST_CASE("any cells that are written as CSV are read back as they were") {
    std::mt19937 random(7);  // NOLINT(*-random-generator-seed)
    const std::vector<std::string> pieces{"a", "ñ", ",", ";", "\"", "\n", "=", "'", "-", " ", "\t", "|"};
    for (int round = 0; round < 200; ++round) {
        std::vector<std::string> cells(3);
        for (auto& cell : cells) {
            for (auto count = random() % 6; count > 0; --count) cell += pieces[random() % pieces.size()];
            cell += 'z';
        }
        const auto file = "name,spot,address\r\n" + csv::line(cells);
        CAPTURE(file);
        CHECK(fields_in(file, {Field::name, Field::spot, Field::address}) ==
              fmt::format("{}|{}|{}/", trim(cells[0]), trim(cells[1]), trim(cells[2])));
    }
}

TEST_CASE("a row whose cells may have slipped is flawed, and stray quotes stay text") {
    CHECK(fields_in("name,spot\nSol, Mar,Colón\n\"El Faro\" Inn,Río\n=\"007\",5\" x\n") ==
          "flaw|flaw/\"El Faro\" Inn|Río/007|5\" x/");
}

TEST_CASE("spare delimiters and a column without a header do no harm, and a lodging may be called Total") {
    CHECK(fields_in("name,spot,phone\nSol,Río,\nSol, Mar,Colón,\nLuna,Río,,,\nPrinted on Monday\n") ==
          "Sol|Río/flaw|flaw/Luna|Río/flaw|flaw/");
    CHECK(fields_in("name,spot,\nSol,Río,see below\nTotal,Colón,\nTotal,,2\n") == "Sol|Río/Total|Colón/");
}

TEST_CASE("a malformed file is refused as a whole, with the cause") {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"", "is empty"},
        {"name,spot\nA,B\n\"C,D\nE,F\n", "quote in row 3"},
        {"name,spot\n\"A,B\n\"C\",D\n", "quote in row 2"},
        {"[{\"name\": \"A\"},\n{\"name\": ", "not well-formed JSON on line 2"},
        {R"([{"name": "A"}] [])", "something follows"},
        {"// ours\n[{\"name\": \"A\"}]", "not well-formed JSON on line 1"},
        {"[1, 2]", "list of objects"},
        {std::string(100'000, '['), "nested more than 32"},
        {"<a><b><name>A</name></a>", "not well-formed XML"},
        {R"(<!DOCTYPE a [<!ENTITY x "y">]><a><b><name>&x;</name></b></a>)", "entities"},
        {"PK\x03\x04 and no more", "damaged"},
        {zipped({{"list.csv", "name\nA\n"}}), "not an XLSX"},
        {"who,where\nA,B\n", "--map name=COLUMN"},
        {"A-1,Huésped,guest@example.com\nA-2,Otro,other@example.com\n", "has no header"},
        {"name\n" + std::string(importing::max_row_bytes + 1, 'x'), "more than 1 MiB in row 2"},
        {"name" + std::string(importing::max_columns, ',') + "x\n", "more than 1000 columns"}};
    for (const auto& [file, cause] : cases) {
        const auto answer = fields_in(file);
        CAPTURE(answer);
        CHECK(answer.contains(cause));
    }
}

TEST_CASE("a workbook that unpacks past the limit is refused unread") {
    auto bytes = WorkbookParts{.sheets = {"<sheetData/>"}}.bytes();
    // The unpacked size in the first entry of the archive's directory.
    bytes.replace(bytes.find("PK\x01\x02") + 24, 4, "\x01\x00\x80\x0C"s);
    CHECK(verdict(surveyed_sheet(bytes)) == "too_large");
}

TEST_CASE("headers are recognised in English and Spanish, and an address is gathered from its parts") {
    const auto file =
        "Nº;Categoría;Nombre del establecimiento;Tipo de vía;Nombre de la vía;Número;Piso;CP;Municipio;"
        "Nº HABITACIONES;Precio (€);N.º de registro\n"
        "1;3-HOTEL;Sol;Calle;Mayor;4;;28001;Colón;12;80;12345678901234567890\n"s;
    CHECK(fields_in(file, {Field::name, Field::stars, Field::category, Field::address, Field::spot, Field::units,
                           Field::price, Field::reference}) ==
          "Sol|3-HOTEL||Calle Mayor 4|Colón|12|80|12345678901234567890/");
    CHECK(ok(surveyed_sheet(file)).currency == parsed<Currency>("EUR"));
    CHECK(fields_in("Hotel Name,Category,Owner Name\nSol,Beach,X\n", {Field::name, Field::category, Field::stars}) ==
          "Sol|Beach|/");
}

TEST_CASE("map and set overrule the headers") {
    const importing::Options options{.map = {{{"name=b + #1"}, {"phone="}}}, .set = {{{"Spot=Colón"}}}};
    CHECK(fields_in("a,B,name,spot,phone\n1,Sol,x,y,z\n", {Field::name, Field::spot, Field::phone}, options) ==
          "Sol 1|Colón|/");
    CHECK(fields_in("name\nSol\n", {}, {.map = {{{"name=nope"}}}}).contains("no column nope"));
    CHECK(fields_in("name\nSol\n", {}, {.set = {{{"colour=red"}}}}).starts_with("set must name one of the fields"));
}

TEST_CASE("a workbook gives what its cells show") {
    const auto notes = "<sheetData><row>" + text_cells({"Read me"}) + "</row></sheetData>";
    const auto list = R"(<sheetData><row r="1">)" + text_cells({"Register"}) + R"(</row><row r="3">)" +
                      text_cells({"spot", "name", "price", "reference", "description"}) + R"(</row>
        <row r="4"><c r="A4" t="s"><v>0</v></c><c r="B4" t="s"><v>1</v></c><c r="C4"><f>1+1</f><v>119.99000000000001</v></c>
                   <c r="D4" s="2"><v>42</v></c><c r="E4" s="1"><v>47557.5</v></c></row>
        <row r="5"><c r="B5" t="str"><v>Mar</v></c><c r="D5"><v>1.2345678901234568E+17</v></c></row>
        </sheetData><mergeCells><mergeCell ref="A4:A5"/></mergeCells>)";
    WorkbookParts book{
        .sheets = {notes, list},
        .strings =
            R"(<si><t>Colón</t></si><si><r><t>Sol</t></r><r><t> </t></r><r><t>y_x000A_Luna</t></r><rPh><t>x</t></rPh></si>)"};
    CHECK(fields_in(book.bytes(), {Field::spot, Field::name, Field::price, Field::reference, Field::description}) ==
          "Colón|Sol y\nLuna|119.99|00042|2030-03-15T12:00:00/Colón|Mar||1.23456789012346e+17|/");
    CHECK(fields_in(book.bytes(), {}, {.sheet = {{"Hoja3"}}}).contains("it has Hoja1, Hoja2"));
    book.from_1904 = true;
    CHECK(fields_in(book.bytes(), {Field::description}) == "2034-03-16T12:00:00//");
}

TEST_CASE("values that leave no doubt settle those that would") {
    const auto scan = [](std::string_view rows) {
        return ok(surveyed_sheet("reference;checkIn;checkOut;total\n" + std::string(rows), {},
                                 importing::Kind::reservations));
    };
    const auto settled = scan("1;03/04/2030;05/04/2030;1.250\n2;03/04/2030;13/04/2030;99,50\n");
    CHECK(settled.dates == importing::DateOrder::dmy);
    CHECK(settled.decimal == importing::DecimalMark::comma);
    const auto mixed = scan("1;04/13/2030;05/04/2030;1.25\n2;03/04/2030;13/04/2030;99,50\n");
    CHECK_FALSE(mixed.dates.has_value());
    CHECK_FALSE(mixed.decimal.has_value());
}

}  // namespace posada::test
