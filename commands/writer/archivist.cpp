#include "commands/writer/archivist.hpp"

namespace posada::commands {
namespace {

/// By then a stay is over in every time zone.
constexpr Days days_until_finished{2};
constexpr std::size_t stays_per_write = 4000;
constexpr std::chrono::seconds rest_after_failure{10};

}  // namespace

Result<> Archivist::fetch(PartitionState& loaded, const std::vector<Uuid>& ids) const {
    if (loaded.archived == 0) return {};
    if (archive_ == nullptr) return refuse(Code::not_found, "there is no archive");
    for (const auto& [id, bytes] : TRY(archive_->find(mark_of(loaded), ids)))
        loaded.state.reservations.put(id, {bytes, true});
    return {};
}

void Archivist::start(const PartitionState& loaded, const std::function<std::uint64_t()>& random) {
    const auto& reservations = loaded.state.reservations;
    const auto day = std::chrono::floor<Days>(loaded.last_recorded) - days_until_finished;
    if (archive_ == nullptr || is_storing() || loaded.last_recorded < resting_until_ ||
        reservations.count_ending_before(day) < least_)
        return;

    std::vector<ArchivedStay> changed;
    for (std::size_t parts = 0; parts < ReservationStore::part_count && leaving_.size() < stays_per_write; ++parts) {
        for (const auto& [id, packed] : reservations.part(next_part_++ % ReservationStore::part_count)) {
            if (packed.ends() >= day) continue;
            leaving_.push_back({.id = id, .bytes = std::string(packed.bytes())});
            if (!packed.is_archived()) changed.push_back(leaving_.back());
        }
    }
    receipt_ = static_cast<Receipt>(random() | 1U);
    stored_ = archive_->store(mark_of(loaded), receipt_, std::move(changed));
}

Result<std::vector<Uuid>> Archivist::finish(PartitionState& loaded, std::chrono::seconds wait) {
    if (!is_storing() || stored_.wait_for(wait) == std::future_status::timeout) return {};
    const auto leaving = std::exchange(leaving_, {});
    if (const auto stored = stored_.get(); !stored) {
        if (stored.error().code == Code::not_found) return std::unexpected(stored.error());
        resting_until_ = loaded.last_recorded + rest_after_failure;
        return {};
    }
    loaded.archived = receipt_;
    std::vector<Uuid> gone;
    for (const auto& [id, bytes] : leaving) {
        // One that has changed meanwhile waits for a later write.
        if (loaded.state.reservations.packed(id)->bytes() != bytes) continue;
        loaded.state.reservations.erase(id);
        gone.push_back(id);
    }
    return gone;
}

void Archivist::forget() {
    leaving_.clear();
    stored_ = {};
}

}  // namespace posada::commands
