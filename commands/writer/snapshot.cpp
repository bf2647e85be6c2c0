#include "commands/writer/snapshot.hpp"

#include <utility>

#include "domain/binary.hpp"

namespace posada::commands {
namespace {

/// Raise it when a member of the state changes, or what `evolve` makes of an event. Older snapshots are then ignored.
constexpr std::string_view snapshot_format = "posada snapshot 3";

/// The reservations that changed after their slice was packed.
using Changes = std::map<ReservationId, ReservationState>;

void pack_head(binary::Packer& packer, const Ledger& ledger) {
    packer.put(snapshot_format, ledger.state.reservations.size(), ledger.answers.size());
}

bool unpack_head(binary::Unpacker& unpacker, Ledger& ledger) {
    if (unpacker.next<std::string_view>() != snapshot_format) return false;
    ledger.state.reservations.reserve(unpacker.next<std::size_t>());
    ledger.answers.reserve(unpacker.next<std::size_t>());
    return true;
}

void pack_tail(binary::Packer& packer, const Ledger& ledger, const std::set<ReservationId>& changed) {
    Changes changes;
    for (const auto id : changed) {
        if (auto reservation = ledger.state.reservations.find(id)) changes[id] = *std::move(reservation);
    }
    packer.put(changes, ledger.resume_at.text(), ledger.position, ledger.last_recorded, ledger.state);
}

void unpack_tail(binary::Unpacker& unpacker, Ledger& ledger) {
    for (const auto& [id, reservation] : unpacker.next<Changes>()) ledger.state.reservations.replace(id, reservation);
    ledger.resume_at = Bookmark::parse(unpacker.next<std::string_view>()).value();
    unpacker.get(ledger.position, ledger.last_recorded, ledger.state);
}

}  // namespace

void SnapshotDraft::note(const Fact& fact) {
    if (!std::holds_alternative<ReservationMade>(fact)) changed_.insert({subject_of(fact)});
}

SnapshotPart SnapshotDraft::next_part(const Ledger& ledger, std::size_t most) {
    binary::Packer packer;
    const bool is_first = !std::exchange(begun_, true);
    if (is_first) pack_head(packer, ledger);
    const auto reservations = ledger.state.reservations.pack_slice(packer, next_reservation_, most);
    const auto answers = ledger.answers.pack_slice(packer, next_answer_, most);
    const bool is_last = reservations < most && answers < most;
    packer.put(is_last);
    if (is_last) pack_tail(packer, ledger, changed_);
    return {.is_first = is_first, .is_last = is_last, .bytes = std::move(packer.bytes)};
}

std::optional<Ledger> ledger_in(const NextPart& next_part) {
    try {
        Ledger ledger;
        for (bool is_first = true; const auto part = next_part(); is_first = false) {
            binary::Unpacker unpacker(*part);
            if (is_first && !unpack_head(unpacker, ledger)) break;
            ledger.state.reservations.unpack_slice(unpacker);
            ledger.answers.unpack_slice(unpacker);
            if (const bool is_last = unpacker.next<bool>(); is_last) {
                unpack_tail(unpacker, ledger);
                return ledger;
            }
        }
        return std::nullopt;
    } catch (const std::exception&) {
        return std::nullopt;
    }
}

}  // namespace posada::commands
