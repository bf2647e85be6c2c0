#include <algorithm>
#include <random>

#include "domain/bounded.hpp"
#include "domain/csv.hpp"
#include "domain/position.hpp"
#include "domain/reservation_code.hpp"
#include "domain/unicode.hpp"
#include "tests/support/checks.hpp"

namespace posada::test {

TEST_CASE("names are compared without case, accents or stray spaces") {
    CHECK(fold("  José\u00A0 IGNACIO ") == "jose ignacio");
    CHECK(fold("Jose\u0301") == "jose");
    CHECK(fold("Straße") == "strasse");
}

TEST_CASE("Latin letters fold to ASCII, while other scripts and signs stay") {
    CHECK(fold("Łódź TROMSØ Ærø Œuvre ﬁn Đà Þórshöfn Hveragerði Diyarbakır İzmir Ħamrun Ǿ") ==
          "lodz tromso aero oeuvre fin da thorshofn hveragerdi diyarbakir izmir hamrun o");
    CHECK(fold("Москва Αθήνα 東京 Łódź") == "москва αθηνα 東京 lodz");
    CHECK(fold("2×3 ® €") == "2×3 ® €");
    CHECK(fold("  Plain\t ASCII ") == "plain ascii");
    CHECK(fold_accents("Łódź Tromsø") == "łodz tromsø");
}

TEST_CASE("keywords are words, and each symbol by itself") {
    CHECK(keywords("Casa del Mar, 100% casa_azul!") ==
          std::vector<std::string>{"%", "100", "_", "azul", "casa", "del", "mar"});
    CHECK(keywords(R"('\")").empty());
}

TEST_CASE("text is limited in characters, not bytes") {
    std::string accents;
    for (int i = 0; i < 2000; ++i) accents += "ñ";
    CHECK(Description::parse(accents));
    CHECK_FALSE(Description::parse(accents + "ñ"));
}

TEST_CASE("text that PostgreSQL cannot store is refused") {
    using namespace std::string_view_literals;
    for (const auto wrong : {"a\0b"sv, "\xFF"sv, "\xC3"sv, "\xC0\xAF"sv, "\xED\xB0\x80"sv, "\xF4\x90\x80\x80"sv}) {
        CHECK_FALSE(Description::parse(wrong));
        CHECK(count_characters(quotable(wrong)));
    }
}

TEST_CASE("a name is one trimmed line") {
    CHECK(parsed<Name>(" Casa ").text() == "Casa");
    CHECK_FALSE(Name::parse("   "));
    CHECK_FALSE(Name::parse("Casa\r\nBcc: x"));
}

TEST_CASE("an e-mail address is bare") {
    for (const auto* right : {"a@b.uy", "o'neill+tag@sub.example.com", "josé@ejemplo.uy"}) CHECK(Email::parse(right));
    for (const auto* wrong : {"nobody", "a@", "@b.uy", "a@b@c", "a b@c.uy", "A <a@b.uy>", "a@b..uy", "a@b.uy,c@d.uy"}) {
        CHECK_FALSE(Email::parse(wrong));
    }
}

TEST_CASE("an image's URL cannot be a script") {
    for (const auto* right : {"https://example.com/a.jpg", "a.jpg", "/api/v1/images/ab:c"})
        CHECK(ImageUrl::parse(right));
    for (const auto* wrong : {"javascript:alert(1)", " JavaScript:x", "data:text/html,x", "file:///a"})
        CHECK_FALSE(ImageUrl::parse(wrong));
}

TEST_CASE("a code reads back from either spelling, however it is typed") {
    std::mt19937 random(1);
    for (int round = 0; round < 200; ++round) {
        ReservationCode code;
        for (auto& byte : code.bits.bytes) byte = static_cast<std::uint8_t>(random());
        auto typed = ascii_lower(code.text());
        std::ranges::replace(typed, '-', ' ');
        std::ranges::replace(typed, '0', 'O');
        CHECK(parsed<ReservationCode>(typed) == code);
        CHECK(parsed<ReservationCode>(code.bits.text()) == code);
    }
    CHECK_FALSE(ReservationCode::parse("ZZZZZ-ZZZZZ-ZZZZZ-ZZZZZ-ZZZZZZ"));
    CHECK_FALSE(ReservationCode::parse("7K3M9"));
}

TEST_CASE("a point in the log names only the partitions that have moved") {
    auto point = parsed<LogPoint>("2:7,0:120");
    point.advance_to(2, Position(3));
    CHECK(point.text() == "0:120,2:7");
    CHECK(point.covers(parsed<LogPoint>("0:5")));
    CHECK_FALSE(point.covers(parsed<LogPoint>("1:1")));
    for (const auto* wrong : {"", "7", "0:-1", "64:1", "0:1:2", "a:b"}) CHECK_FALSE(LogPoint::parse(wrong));
}

TEST_CASE("a CSV cell is never a formula, and the guard can be undone") {
    const std::vector<std::string> cells{"=1+1", "+598", "-x", "@a", "'=b", "it's", "a,\"b\"\n"};
    CHECK(csv::line(cells) == "'=1+1,'+598,'-x,'@a,''=b,it's,\"a,\"\"b\"\"\n\"\r\n");
    for (const auto& cell : cells) CHECK(csv::unguarded(csv::guarded(cell)) == cell);
}

TEST_CASE("wherever a spreadsheet splits a CSV line no piece is a formula, and any text comes back as it was") {
    constexpr std::string_view alphabet = "a =+-@'\",;|\t\r\n";
    std::mt19937 random(17);  // NOLINT(cert-msc*, bugprone-random-generator-seed): a test repeats its cases
    for (int round = 0; round < 5000; ++round) {
        std::string text(random() % 9, ' ');
        for (char& c : text) c = alphabet[random() % alphabet.size()];
        CAPTURE(text);
        REQUIRE(csv::unguarded(csv::guarded(text)) == text);
        auto line = csv::line(std::vector{text, text});
        std::erase_if(line, [](char c) { return c == '"' || c == ' '; });
        for (const char separator : std::string_view(",;|\t\r\n")) {
            for (const auto piece : split(line, separator)) REQUIRE(piece.find_first_of("=+-@") != 0);
        }
    }
}

TEST_CASE("a name is letters, and never a link or a number") {
    for (const auto* name : {"Inés O’Neill-Paz", "J. R. Muñoz Jr.", "山田 太郎", "नमस्ते"})
        CHECK(looks_like_a_name(name));
    for (const auto* text : {"Pay at example.com", "Call 099123456", "a@b", "example。com", "a b c d e f g h i"})
        CHECK_FALSE(looks_like_a_name(text));
}

}  // namespace posada::test
