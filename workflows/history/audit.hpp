#pragma once

#include "commands/state.hpp"
#include "domain/position.hpp"
#include "workflows/history/desk_audit.hpp"

namespace posada::workflows {

/// Checks one partition's events afterwards for the invariants that its writer should have enforced. It shares no
/// checks with the deciders, so that a bug in theirs shows up here.
class Audit {
public:
    /// Any further faults are only counted.
    static constexpr std::size_t max_faults_named = 50;

    Audit(Partition partition, int partitions) : partition_(partition), partitions_(partitions) {}

    void take(Position position, const Event& event);

    /// A sentence for each break in the sequence of events, each overbooking, and each fault at the desk.
    [[nodiscard]] std::vector<std::string> faults() const;
    /// Describes the nights that are still oversold because of an import or another channel's calendar. These are not
    /// faults, because no rule refuses facts from outside.
    [[nodiscard]] std::vector<std::string> oversold_from_outside() const;

private:
    using Room = std::pair<LodgingId, std::string>;

    /// A night's rooms, and how many of them are taken.
    struct Load {
        /// Whether the lodging has the room type. An import may name one that it does not have.
        bool offered = false;
        std::optional<int> units;
        int sold = 0;
        std::int64_t taken = 0;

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
    DeskAudit desk_;
    Position position_{-1};
    Instant last_recorded_;
    std::optional<BlockId> last_removed_;
    std::vector<std::string> faults_;
    std::size_t fault_count_ = 0;
    std::map<Room, std::set<Date>> pushed_over_;
};

}  // namespace posada::workflows
