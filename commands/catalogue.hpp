#pragma once

#include "commands/decision.hpp"

namespace posada::commands {

/// The maximum number of regions, and of categories. They are listed without paging, and searched linearly by name.
constexpr std::size_t max_labels = 10'000;

struct AddRegion {
    RegionId id;
    Name name;
};
BOOST_DESCRIBE_STRUCT(AddRegion, (), (id, name))

struct RenameRegion {
    RegionId id;
    Name name;
};
BOOST_DESCRIBE_STRUCT(RenameRegion, (), (id, name))

struct RemoveRegion {
    RegionId id;
};
BOOST_DESCRIBE_STRUCT(RemoveRegion, (), (id))

struct AddCategory {
    CategoryId id;
    Name name;
};
BOOST_DESCRIBE_STRUCT(AddCategory, (), (id, name))

struct AddSpot {
    SpotId id;
    NewSpot spot;
};
BOOST_DESCRIBE_STRUCT(AddSpot, (), (id, spot))

struct EditSpot {
    SpotId id;
    SpotPatch changes;
};
BOOST_DESCRIBE_STRUCT(EditSpot, (), (id, changes))

struct RetireSpot {
    SpotId id;
};
BOOST_DESCRIBE_STRUCT(RetireSpot, (), (id))

/// Asks whether a spot accepts new lodgings, and is refused if it does not. It writes nothing. A lodging's own writer
/// cannot check this, because it may not have the catalogue.
struct CheckSpot {
    SpotId id;
};
BOOST_DESCRIBE_STRUCT(CheckSpot, (), (id))

Decision decide(const State& state, const AddRegion& command, Instant now);
Decision decide(const State& state, const RenameRegion& command, Instant now);
Decision decide(const State& state, const RemoveRegion& command, Instant now);
Decision decide(const State& state, const AddCategory& command, Instant now);
Decision decide(const State& state, const AddSpot& command, Instant now);
Decision decide(const State& state, const EditSpot& command, Instant now);
Decision decide(const State& state, const RetireSpot& command, Instant now);
Decision decide(const State& state, const CheckSpot& command, Instant now);

}  // namespace posada::commands
