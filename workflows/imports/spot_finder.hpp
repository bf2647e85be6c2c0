#pragma once

#include "commands/command.hpp"
#include "queries/records.hpp"
#include "workflows/imports/files/lodging_row.hpp"
#include "workflows/imports/report.hpp"
#include "workflows/imports/request.hpp"

namespace posada::workflows {

/// Where a row's lodging goes. Nothing that is new in it is made unless the row is accepted.
struct SpotChoice {
    SpotId id;
    std::optional<NewSpot> to_add;
    /// The id that the row knows it by, if that names nothing here.
    std::optional<SpotId> alias;
    /// The row named a spot in vain.
    bool is_fallback = false;
};

/// The catalogue as an import sees it: as it was at the start, with what the import has added.
class SpotFinder {
public:
    /// Fails if a default is an id that names nothing.
    static Result<SpotFinder> make(const queries::WholeCatalogue& catalogue, const SpotDefaults& defaults);

    /// `current` is the spot of the lodging that the row updates, if that is known already.
    [[nodiscard]] Result<SpotChoice> choose(const importing::SpotColumns& words, std::optional<SpotId> current) const;
    /// Adds the commands that make what is new in the choice, and reports it.
    void accept(const SpotChoice& choice, std::vector<commands::Command>& commands, ImportReport& report);
    [[nodiscard]] bool is_new(SpotId id) const { return spots_.at(id).is_new; }

private:
    /// Regions or categories.
    template <class AnyId>
    struct Labels {
        /// By their ids and by their folded names.
        std::map<std::string, AnyId> known;
        /// Defaults that do not exist yet.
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
    };

    void add(SpotId id, KnownSpot spot);
    [[nodiscard]] bool is_listed(SpotId id) const;
    [[nodiscard]] bool describes(const importing::SpotColumns& words, SpotId id) const;
    [[nodiscard]] std::optional<RegionId> own_region(const importing::SpotColumns& words) const;
    [[nodiscard]] CategoryIds categories_for(const importing::SpotColumns& words) const;
    [[nodiscard]] Result<SpotChoice> by_name(const Name& name, const importing::SpotColumns& words) const;
    [[nodiscard]] Result<SpotChoice> new_spot(const Name& name, const importing::SpotColumns& words) const;

    Labels<RegionId> regions_;
    Labels<CategoryId> categories_;
    std::map<SpotId, KnownSpot> spots_;
    /// Those that are not retired, by folded name.
    std::multimap<std::string, SpotId> listed_;
    std::map<SpotId, SpotId> aliases_;
    std::optional<Name> default_spot_;
    std::optional<RegionId> default_region_;
    CategoryIds default_categories_;
};

}  // namespace posada::workflows
