#include "domain/ids.hpp"
#include "domain/json/read.hpp"
#include "domain/json/write.hpp"
#include "events/event_log.hpp"
#include "tests/support/checks.hpp"

namespace posada::test {
namespace {

template <class One, class Other>
constexpr bool mixes_with = std::is_constructible_v<One, Other> || requires(One one, Other other) { one == other; };

}  // namespace

TEST_CASE("positions, offsets and versions do not mix, and are plain numbers in JSON") {
    static_assert(mixes_with<Position, Position>);
    static_assert(!mixes_with<Position, Offset> && !mixes_with<Offset, Position> && !mixes_with<Version, Position>);
    static_assert(!std::is_convertible_v<int, Version> && !std::is_convertible_v<Offset, std::int64_t>);
    CHECK(Position(7) - Position(3) == 4);
    CHECK(json::write(std::vector{Version(1), Version(1) + 2}) == "[1,3]");
    CHECK(ok(json::read<Position>("12")) == Position(12));
}

}  // namespace posada::test
