#pragma once

#include "events/fenced_log.hpp"
#include "tests/simulation/scheduler.hpp"

namespace posada::simulation {

/// One partition of a plain log, behind a network that delays, drops, cuts, repeats and reorders what is sent to it,
/// and loses acknowledgements. The real FencedLog runs on top.
class Network {
public:
    Network(Dice& dice, Scheduler& scheduler) : dice_(dice), scheduler_(scheduler) {}

    std::unique_ptr<RecordChannel> connect();
    /// May let something arrive that was sent long ago.
    void drift();
    /// Lets all of that arrive, and from then on works without fault or pause.
    void calm_down();
    [[nodiscard]] const std::vector<Record>& records() const { return records_; }

    /// The chance, in percent, that something goes wrong with a request. While it is 0, nothing pauses either.
    int trouble = 0;

private:
    class Channel;

    Result<Offset> append(std::span<const Record> records);
    Offset store(std::span<const Record> records);
    /// The way there or back. False if the request is lost on it.
    bool travel();

    Dice& dice_;
    Scheduler& scheduler_;
    std::vector<Record> records_;
    std::vector<std::vector<Record>> late_;
};

}  // namespace posada::simulation
