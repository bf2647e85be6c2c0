#include "infra/outage.hpp"

#include <doctest/doctest.h>

using namespace posada;
using namespace std::chrono_literals;

TEST_CASE("an outage ends with one success, unless failures keep coming back") {
    Outage outage("the disk has stopped", "the disk works again");
    const Outage::Clock::time_point start;
    CHECK(!outage.cause());

    outage.failed("it is full", start);
    CHECK(outage.cause() == "the disk has stopped: it is full");
    outage.worked(start + 1s);
    CHECK(!outage.cause());

    for (const auto second : {2s, 4s}) {
        outage.failed("it is full", start + second);
        outage.worked(start + second + 1s);
    }
    CHECK(outage.cause() == "the disk has stopped: it is full");
    outage.worked(start + 4s + Outage::calm);
    CHECK(!outage.cause());
}
