#include "commands/ledger.hpp"

#include "domain/binary.hpp"
#include "events/codec.hpp"

namespace posada::commands {
namespace {

/// Raise it when a member of the state changes, or what `evolve` makes of an event. Older snapshots are then ignored.
constexpr std::string_view snapshot_format = "posada snapshot 1";

constexpr std::size_t usual_bytes_per_reservation = 200;

}  // namespace

Result<> Ledger::replay(const Entry& entry) {
    if (entry.position < position) return {};
    const auto unreadable = [&](std::string_view why) {
        return refuse(Code::unavailable, fmt::format("event {} cannot be read: {}", entry.position, why));
    };
    const auto event = decode(entry.body);
    if (!event) return unreadable(event.error().detail);
    try {
        evolve(state, event->fact, event->time);
    } catch (const std::out_of_range&) {
        return unreadable("it is about something that no earlier event made");
    }
    answers.remember(*event);
    last_recorded = std::max(last_recorded, event->recorded);
    ++position;
    return {};
}

std::string Ledger::snapshot() const {
    binary::Packer packer;
    packer.bytes.reserve(state.reservations.size() * usual_bytes_per_reservation);
    packer.put(snapshot_format, resume_at.text(), position, last_recorded, state, answers);
    return std::move(packer.bytes);
}

std::optional<Ledger> Ledger::from_snapshot(std::string_view snapshot) {
    try {
        binary::Unpacker unpacker(snapshot);
        if (unpacker.next<std::string_view>() != snapshot_format) return std::nullopt;
        Ledger ledger{.resume_at = Bookmark::parse(unpacker.next<std::string_view>()).value()};
        unpacker.get(ledger.position, ledger.last_recorded, ledger.state, ledger.answers);
        return ledger;
    } catch (const std::exception&) {
        return std::nullopt;
    }
}

}  // namespace posada::commands
