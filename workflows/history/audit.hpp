#pragma once

#include "commands/state.hpp"
#include "domain/position.hpp"

namespace posada::workflows {

/// Goes over one partition's events after the fact, and checks what its writer should have made sure of. It shares no
/// check with the deciders, so that a fault in theirs shows here.
class Audit {
public:
    /// Further ones are only counted.
    static constexpr std::size_t max_faults_named = 50;

    Audit(Partition partition, int partitions) : partition_(partition), partitions_(partitions) {}

    void take(Position position, const Event& event);

    /// Breaks of the sequence or of the invariant, a sentence each.
    [[nodiscard]] std::vector<std::string> faults() const;
    /// Nights that are still past their units because an import or another channel's calendar said so. Those are
    /// facts from outside, which no rule refuses.
    [[nodiscard]] std::vector<std::string> oversold_from_outside() const;

private:
    using Room = std::pair<LodgingId, std::string>;

    /// A night's rooms, and how many of them are given out.
    struct Load {
        /// An import may name a room type that the lodging does not have.
        bool offered = false;
        std::optional<int> units;
        int sold = 0;
        int taken = 0;

        [[nodiscard]] bool excessive() const { return units && taken > *units; }
    };

    [[nodiscard]] std::map<Room, std::vector<Date>> nights_at_stake(const Event& event) const;
    [[nodiscard]] Load load(const Room& room, Date night) const;
    void check_place(Position position, const Event& event);
    void check_night(const Event& event, const Room& room, Date night, Load before);
    void fault(std::string_view what);

    Partition partition_;
    int partitions_;
    commands::State state_;
    Position position_{-1};
    Instant last_recorded_;
    std::vector<std::string> faults_;
    std::size_t fault_count_ = 0;
    std::map<Room, std::set<Date>> pushed_over_;
};

}  // namespace posada::workflows
