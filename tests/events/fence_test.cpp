#include "events/fence.hpp"

#include <set>

#include "tests/support/checks.hpp"

namespace posada::test {
namespace {

constexpr Claim old_claim{.epoch = 1, .token = 11};
constexpr Claim new_claim{.epoch = 2, .token = 22};

Record under(Claim claim, int position, const char* body, int remaining = 0) {
    return {.claim = claim, .entry = {{.position = Position(position), .remaining = remaining, .body = body}}};
}

/// The bodies that count. Whatever record a reader stops at, it must get the same by going on from its bookmark.
std::string counted_of(const std::vector<Record>& records) {
    std::set<std::string> outcomes;
    for (Offset stop; stop <= std::ssize(records); ++stop) {
        std::vector<Entry> counted;
        Fence before({});
        for (Offset offset; offset < stop; ++offset) before.accept(offset, records[offset.value], counted);
        Fence after(before.bookmark());
        while (after.next_offset() < std::ssize(records))
            after.accept(after.next_offset(), records[after.next_offset().value], counted);
        std::string bodies;
        for (const auto& entry : counted) bodies += entry.body;
        outcomes.insert(bodies);
    }
    CHECK(outcomes.size() == 1);
    return *outcomes.begin();
}

}  // namespace

TEST_CASE("a late record of an old writer is void") {
    CHECK(
        counted_of(
            {{old_claim}, under(old_claim, 0, "a"), {new_claim}, under(old_claim, 1, "x"), under(new_claim, 1, "b")}) ==
        "ab");
}

TEST_CASE("a duplicate, and whatever follows a hole, is void") {
    CHECK(counted_of({{old_claim}, under(old_claim, 0, "a"), under(old_claim, 0, "a"), under(old_claim, 2, "x")}) ==
          "a");
}

TEST_CASE("a claim that comes again does not bring its writer back") {
    CHECK(counted_of({{old_claim}, {new_claim}, {old_claim}, under(old_claim, 0, "x"), under(new_claim, 0, "a")}) ==
          "a");
}

TEST_CASE("of two claims to one epoch the first counts") {
    const Claim rival{.epoch = 1, .token = 99};
    CHECK(counted_of({{old_claim}, {rival}, under(rival, 0, "x"), under(old_claim, 0, "a")}) == "a");
}

TEST_CASE("a command's events count only once the last has arrived") {
    CHECK(
        counted_of({{old_claim}, under(old_claim, 0, "a", 1), under(old_claim, 1, "b"), under(old_claim, 2, "x", 1)}) ==
        "ab");
    CHECK(counted_of({{old_claim},
                      under(old_claim, 0, "x", 1),
                      {new_claim},
                      under(old_claim, 1, "y"),
                      under(new_claim, 0, "a")}) == "a");
}

}  // namespace posada::test
