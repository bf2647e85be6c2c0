#pragma once

#include "commands/command.hpp"
#include "queries/records.hpp"
#include "workflows/imports/files/lodging_row.hpp"
#include "workflows/imports/report.hpp"
#include "workflows/imports/request.hpp"

namespace posada::workflows {

/// The spot chosen for a row's lodging. A new spot, region or category is created only if the row is accepted.
struct SpotChoice {
    SpotId id;
    std::optional<NewSpot> to_add;
    /// The spot id that the row gave, if no listed spot here has that id.
    std::optional<SpotId> alias;
    /// True if the row's own spot could not be found or created, so that the default spot is used.
    bool is_fallback = false;
    /// True if the row gives this spot's id beside a name that it has never had.
    bool has_other_name = false;
};

/// The catalogue as an import sees it: its state at the start, plus what the import has added.
class SpotFinder {
public:
    /// Fails if a default is an unknown id.
    static Result<SpotFinder> make(const queries::WholeCatalogue& catalogue, const SpotDefaults& defaults);

    /// Chooses a row's spot. `current` is the spot of the lodging that the row updates, if that is known already.
    [[nodiscard]] Result<SpotChoice> choose(const importing::SpotColumns& columns, std::optional<SpotId> current) const;
    /// Appends the commands that create whatever is new in the choice, and adds it to the report.
    void accept(const SpotChoice& choice, std::vector<commands::Command>& commands, ImportReport& report);
    [[nodiscard]] std::optional<Coordinates> coordinates_of(const SpotChoice& choice) const;
    [[nodiscard]] bool is_new(SpotId id) const { return spots_.at(id).is_new; }

private:
    /// Regions or categories.
    template <class AnyId>
    struct Labels {
        /// These are keyed both by id and by folded name.
        std::map<std::string, AnyId> known;
        /// The defaults that do not exist yet.
        std::map<AnyId, Name> unmade;

        void add(AnyId id, std::string_view name);
        [[nodiscard]] std::optional<AnyId> find(std::string_view text) const;
        Result<AnyId> find_or_plan(std::string_view kind, const Name& text);
    };

    struct KnownSpot {
        std::string name_key;
        RegionId region_id;
        bool retired = false;
        bool is_new = false;
        std::optional<Coordinates> coordinates;
    };

    void add(SpotId id, KnownSpot spot);
    [[nodiscard]] bool is_listed(SpotId id) const;
    [[nodiscard]] bool describes(const importing::SpotColumns& columns, SpotId id) const;
    [[nodiscard]] bool has_been(SpotId id, std::string_view name, std::optional<RegionId> region) const;
    [[nodiscard]] std::optional<RegionId> own_region(const importing::SpotColumns& columns) const;
    [[nodiscard]] CategoryIds categories_for(const importing::SpotColumns& columns) const;
    [[nodiscard]] Result<SpotChoice> by_name(const Name& name, const importing::SpotColumns& columns) const;
    [[nodiscard]] Result<SpotChoice> new_spot(const Name& name, const importing::SpotColumns& columns) const;

    Labels<RegionId> regions_;
    Labels<CategoryId> categories_;
    std::map<SpotId, KnownSpot> spots_;
    /// The spots that are not retired, by folded name.
    std::multimap<std::string, SpotId> listed_;
    /// What spots were before an edit, by folded name. A file may be older than the edit.
    std::multimap<std::string, queries::FormerSpot> former_;
    std::map<SpotId, SpotId> aliases_;
    std::optional<Name> default_spot_;
    std::optional<RegionId> default_region_;
    CategoryIds default_categories_;
};

}  // namespace posada::workflows
