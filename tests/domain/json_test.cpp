#include "domain/json/read.hpp"
#include "domain/json/write.hpp"
#include "domain/money.hpp"
#include "tests/support/checks.hpp"

namespace posada::test {
namespace {

struct SamplePart {
    Count<1, 5> star_count;
};
BOOST_DESCRIBE_STRUCT(SamplePart, (), (star_count))

struct Sample {
    Name name;
    std::optional<Money> price;
    Clearable<bool> open;
    std::optional<List<SamplePart, 0, 2>> parts;
};
BOOST_DESCRIBE_STRUCT(Sample, (), (name, price, open, parts))

std::string sample_from(std::string_view text) {
    const auto sample = json::read<Sample>(text);
    return sample ? json::write(*sample, json::Nulls::omit) : verdict(sample);
}

}  // namespace

TEST_CASE("a struct reads and writes by its members' names") {
    const std::string text = R"({"name":"Año \"1\" 🏖","price":"0.10","open":true,"parts":[{"starCount":2}]})";
    CHECK(sample_from(text) == text);
    CHECK(sample_from("\xEF\xBB\xBF" + text) == text);
    CHECK(sample_from(R"({"name":"a","price":0.1,"parts":[{"starCount":2.0}]})") ==
          R"({"name":"a","price":"0.1","parts":[{"starCount":2}]})");
}

TEST_CASE("a null in a patch differs from leaving the field out") {
    CHECK(sample_from(R"({"name":"a","open":null,"price":null})") == R"({"name":"a","open":null})");
    CHECK(sample_from(R"({"name":"a"})") == R"({"name":"a"})");
}

TEST_CASE("every faulty field is named at once") {
    CHECK(sample_from(R"({"price":true,"open":"yes","parts":[{"starCount":1},{"starCount":6,"x":1}],"nmae":"a"})") ==
          "invalid_request name nmae open parts[1].starCount parts[1].x price");
    CHECK(sample_from(R"({"name":"a","name":"b"})") == "invalid_request name");
    CHECK(sample_from(R"({"name":"a","parts":[{},{},{}]})") == "invalid_request parts");
    CHECK(sample_from("[]") == "invalid_request body");
}

TEST_CASE("what stops the parser is still put down to its field") {
    CHECK(sample_from(R"({"name":"a","parts":[{"starCount":1e999}]})") == "invalid_request parts[0].starCount");
    CHECK(sample_from(R"({"name":"a","parts":[{"starCount":1e-99999999999}]})") ==
          "invalid_request parts[0].starCount");
    CHECK(sample_from(R"({"name":"\ud800"})") == "invalid_request name");
    CHECK(sample_from(R"({"name":"\udc00"})") == "invalid_request name");
    CHECK(sample_from(R"({"name":"\u0000"})") == "invalid_request name");
}

TEST_CASE("malformed, deep and crowded documents are refused") {
    using namespace std::string_view_literals;
    for (const auto wrong : {""sv, "{"sv, "{}x"sv, "{}\0x"sv, R"({"a":01})"sv, R"({"a":1,})"sv})
        CHECK_FALSE(json::parse(wrong));
    CHECK(json::parse(std::string(32, '[') + std::string(32, ']')));
    CHECK_FALSE(json::parse(std::string(33, '[') + std::string(33, ']')));
    CHECK_FALSE(json::parse(std::string(1'000'000, '[')));
    CHECK_FALSE(json::parse("[1,2,3]", {.values = 3}));
}

}  // namespace posada::test
