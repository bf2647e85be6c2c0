#pragma once

#include "commands/decision.hpp"

namespace posada::commands {

// `spot_listed` says whether the catalogue's writer accepted CheckSpot for the spot. The command bus fills it in.

struct RegisterLodging {
    LodgingId id;
    NewLodging lodging;
    bool spot_listed = false;
};
BOOST_DESCRIBE_STRUCT(RegisterLodging, (), (id, lodging, spot_listed))

struct EditLodging {
    LodgingId id;
    LodgingPatch changes;
    bool spot_listed = false;
    /// For imports: write nothing if the lodging would stay as it is.
    bool skip_if_same = false;
    std::optional<bool> by_import;
};
BOOST_DESCRIBE_STRUCT(EditLodging, (), (id, changes, spot_listed, skip_if_same, by_import))

struct DeleteLodging {
    LodgingId id;
    bool cancel_reservations = false;
};
BOOST_DESCRIBE_STRUCT(DeleteLodging, (), (id, cancel_reservations))

Decision decide(const State& state, const RegisterLodging& command, Instant now);
Decision decide(const State& state, const EditLodging& command, Instant now);
Decision decide(const State& state, const DeleteLodging& command, Instant now);

}  // namespace posada::commands
