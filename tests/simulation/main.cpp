#include <map>

#include "tests/simulation/world.hpp"

// usage: posada_simulation COUNT [FIRST_SEED]. With a count of 1 it prints what happened.
namespace posada::simulation {
namespace {

struct Tally {
    std::size_t takes = 0;
    std::size_t confirmed = 0;
    std::size_t refused = 0;
    std::size_t in_doubt = 0;
    std::map<Code, std::size_t> refusals;

    void add(const History& history) {
        takes += history.takes.size();
        for (const auto& attempt : history.attempts) {
            if (attempt.outcome) {
                ++confirmed;
            } else {
                ++refusals[attempt.outcome.error().code];
                ++(attempt.outcome.error().code == Code::outcome_unknown ? in_doubt : refused);
            }
        }
    }
};

int run_seeds(std::uint64_t count, std::uint64_t first) {
    Tally tally;
    for (auto seed = first; seed < first + count; ++seed) {
        const auto run = simulate(seed);
        const auto broken = broken_promise(run.history);
        if (count == 1) fmt::print("{}", run.trace);
        if ((broken || seed % 100 == 0) && simulate(seed).trace != run.trace) {
            fmt::print("seed {} does not replay exactly\n", seed);
            return 1;
        }
        if (broken) {
            fmt::print("seed {0} breaks a promise: {1}\nTo see it: posada_simulation 1 {0}\n", seed, *broken);
            return 1;
        }
        tally.add(run.history);
    }
    fmt::print("{} schedules kept every promise: {} take-overs; {} commands confirmed, {} refused, {} in doubt\n",
               count, tally.takes, tally.confirmed, tally.refused, tally.in_doubt);
    // Schedules in which nothing goes wrong, or nothing goes through, would show nothing.
    const auto was_met = [&](Code code) { return tally.refusals[code] >= count / 200; };
    const bool tried_the_desk =
        std::ranges::all_of(std::array{Code::room_taken, Code::refund_too_large, Code::already_reversed}, was_met);
    return count == 1 || (tally.confirmed > 3 * count && tally.in_doubt > count && tried_the_desk) ? 0 : 1;
}

}  // namespace
}  // namespace posada::simulation

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape): that is a failure too
    const std::span words(argv, static_cast<std::size_t>(argc));
    const auto count = posada::parse_integer<std::uint64_t>(words.size() > 1 ? words[1] : "");
    const auto first = posada::parse_integer<std::uint64_t>(words.size() > 2 ? words[2] : "1");
    if (count && first) return posada::simulation::run_seeds(*count, *first);
    fmt::print(stderr, "usage: posada_simulation COUNT [FIRST_SEED]\n");
    return 2;
}
