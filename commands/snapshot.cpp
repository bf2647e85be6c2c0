#include "commands/snapshot.hpp"

#include <limits>

namespace posada::commands {
namespace {

/// Raise it when a member of the state changes, or what `evolve` makes of an event. Older snapshots are then ignored.
constexpr std::string_view snapshot_format = "posada snapshot 2";

/// Above what is usual. Growing would copy everything, and room that is never written costs nothing.
constexpr std::size_t room_per_reservation = 300;

}  // namespace

SnapshotDraft::SnapshotDraft(const Ledger& ledger) {
    packer_.bytes.reserve(ledger.state.reservations.size() * room_per_reservation);
    packer_.put(snapshot_format, ledger.state.reservations.size(), ledger.answers.size());
}

void SnapshotDraft::note(const Fact& fact) {
    if (!std::holds_alternative<ReservationMade>(fact)) changed_.insert({subject_of(fact)});
}

std::optional<std::string> SnapshotDraft::add_slice(const Ledger& ledger, std::size_t most) {
    const auto reservations = ledger.state.reservations.pack_slice(packer_, next_reservation_, most);
    const auto answers = ledger.answers.pack_slice(packer_, next_answer_, most);
    const bool is_last = reservations < most && answers < most;
    packer_.put(is_last);
    if (!is_last) return std::nullopt;

    std::map<ReservationId, ReservationState> changes;
    for (const auto id : changed_) {
        if (auto reservation = ledger.state.reservations.find(id)) changes[id] = *std::move(reservation);
    }
    packer_.put(changes, ledger.resume_at.text(), ledger.position, ledger.last_recorded, ledger.state);
    return std::move(packer_.bytes);
}

std::string snapshot_of(const Ledger& ledger) {
    return SnapshotDraft(ledger).add_slice(ledger, std::numeric_limits<std::size_t>::max()).value();
}

std::optional<Ledger> ledger_in(std::string_view snapshot) {
    try {
        binary::Unpacker unpacker(snapshot);
        if (unpacker.next<std::string_view>() != snapshot_format) return std::nullopt;
        Ledger ledger;
        ledger.state.reservations.reserve(unpacker.next<std::size_t>());
        ledger.answers.reserve(unpacker.next<std::size_t>());
        for (bool was_last = false; !was_last; unpacker.get(was_last)) {
            ledger.state.reservations.unpack_slice(unpacker);
            ledger.answers.unpack_slice(unpacker);
        }
        for (const auto& [id, reservation] : unpacker.next<std::map<ReservationId, ReservationState>>()) {
            ledger.state.reservations.replace(id, reservation);
        }
        ledger.resume_at = Bookmark::parse(unpacker.next<std::string_view>()).value();
        unpacker.get(ledger.position, ledger.last_recorded, ledger.state);
        return ledger;
    } catch (const std::exception&) {
        return std::nullopt;
    }
}

}  // namespace posada::commands
