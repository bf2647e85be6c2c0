#pragma once

#include <memory>

#include "events/event_log.hpp"

// Deliberate bugs that break the guarantees, to prove that the simulation and scripts/chaos can fail. Only the programs
// in tests/simulation define POSADA_FLAWS. The product is compiled without the flaws.
namespace posada {

BOOST_DEFINE_FIXED_ENUM_CLASS(Flaw, std::uint8_t, none, no_epoch_check, no_claim_check, no_position_check,
                              no_offset_check, no_fencing, answer_before_append)

#ifdef POSADA_FLAWS
inline namespace test_build {
bool flawed(Flaw flaw);
std::unique_ptr<Appender> with_flaws(std::unique_ptr<Appender> appender);
}  // namespace test_build
#else
constexpr bool flawed(Flaw /*flaw*/) {
    return false;
}
inline std::unique_ptr<Appender> with_flaws(std::unique_ptr<Appender> appender) {
    return appender;
}
#endif

}  // namespace posada
