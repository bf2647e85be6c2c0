#include <algorithm>
#include <utility>

#include "domain/unicode.hpp"
#include "infra/crypto.hpp"
#include "workflows/imports/files/html_text.hpp"
#include "workflows/imports/files/lodging_changes.hpp"
#include "workflows/imports/files/points.hpp"
#include "workflows/imports/lodging_index.hpp"
#include "workflows/imports/lodging_merge.hpp"
#include "workflows/imports/run.hpp"
#include "workflows/imports/spot_finder.hpp"
#include "workflows/imports/zone_cities.hpp"
#include "workflows/lodging_defaults.hpp"

namespace posada::workflows {
namespace {

using importing::LodgingRow;
using Landmarks = std::vector<importing::Landmark>;

constexpr std::size_t lodgings_per_batch = 250;

/// The changes that a valid row will make.
struct LodgingPlan {
    std::int64_t row = 0;
    LodgingId id;
    /// It is null for a new lodging.
    const LodgingDetails* before = nullptr;
    SpotChoice spot;
    importing::LodgingChanges changes;
    /// To other files, an edited export is an edit made in Posada.
    bool is_export = false;
};

/// An export states its prices in the currency that it was exported with, so a new currency needs new prices.
Result<> check_prices_not_relabelled(const LodgingDetails& before, const LodgingDetails& after) {
    if (after.currency == before.currency) return {};
    for (const auto& room : after.room_types) {
        const auto* old = before.room_type(room.code);
        if (old == nullptr || old->price != room.price || room.price.minor == 0) continue;
        return invalid("currency", fmt::format("must come with prices in {}; {} still has its price in {}",
                                               after.currency.text(), room.code, before.currency.text()));
    }
    const auto keeps = [](const auto& rules, const auto& old, const auto& has_amount) {
        return rules == old && std::ranges::any_of(rules, has_amount);
    };
    if (keeps(after.rate_plans, before.rate_plans, [](const RatePlan& plan) { return plan.amount.has_value(); }) ||
        keeps(after.extras, before.extras, [](const Extra& extra) { return extra.price.minor != 0; }) ||
        keeps(after.taxes, before.taxes, [](const Tax& tax) { return !tax.percent; })) {
        return invalid("currency", fmt::format("must come with priceRules in {}; they still have their amounts in {}",
                                               after.currency.text(), before.currency.text()));
    }
    return {};
}

void drop_if_swapped(std::optional<Coordinates>& point, const Landmarks& landmarks, importing::RowReader& reader) {
    if (!point || !importing::seems_swapped(*point, landmarks)) return;
    reader.remark(importing::swapped_warning);
    point.reset();
}

class LodgingImport {
public:
    LodgingImport(ImportRun& run, SpotFinder spots)
        : run_(run), report_(*run.report), spots_(std::move(spots)), index_(run.context.db) {}

    Result<> take(std::int64_t number, importing::RowReader& reader) {
        auto plan = plan_for(reader);
        if (!plan) {
            report_.reject(number, plan.error());
            return {};
        }
        plan->row = number;
        const auto* matched_by = plan->changes.after.reference ? "reference" : "name";
        if (run_.is_repeat(plan->id.uuid, number, reader.fingerprint(), matched_by)) return {};
        spots_.accept(plan->spot, catalogue_commands_, report_);
        warn_about(*plan);
        if (plan->before != nullptr && *plan->before == plan->changes.after) {
            count(*plan, report_.unchanged);
        } else if (run_.request.dry_run && plan->before == nullptr) {
            // Skip the writer: the plan has already passed its rules for a new lodging, and in a dry run it would not
            // know a new spot.
            count(*plan, report_.created);
        } else {
            batch_.push_back(*std::move(plan));
        }
        return batch_.size() < lodgings_per_batch ? Result<>{} : flush();
    }

    Result<> flush() {
        // Refusals are ignored here. Either another import has made the same addition, or the rows that need it will be
        // refused too.
        auto additions = std::exchange(catalogue_commands_, {});
        if (!run_.request.dry_run) TRY(run_.send(std::move(additions)));
        auto overtaken = TRY(send(std::exchange(batch_, {}), false));
        TRY(send(std::move(overtaken), true));
        return {};
    }

private:
    Result<LodgingPlan> plan_for(importing::RowReader& reader) const {
        auto row = TRY(importing::read_lodging(reader));
        auto known = TRY(match_by_reference(row));
        if (known && LodgingId::parse(row.reference.value_or(Name{})) == *known) row.reference.reset();
        const auto* stored = known ? index_.find(*known) : nullptr;
        const auto current = known ? std::optional(stored->spot_id) : std::nullopt;
        drop_if_swapped(row.spot.coordinates, landmarks_for(row, stored, nullptr), reader);
        LodgingPlan plan{.spot = TRY(spots_.choose(row.spot, current))};
        plan.id = known ? *known : TRY(match_by_place(row, plan.spot.id));
        if (known && known != row.id) TRY(check_fits_no_other(row, plan));
        plan.before = index_.find(plan.id);
        if (known && row.has_weak_reference) TRY(check_is_same_lodging(row, plan));
        plan.is_export = plan.before != nullptr && row.revision && row.revision->subject == plan.id.uuid;
        // What Posada has stored or exported has been accepted already.
        if (plan.before != nullptr ? plan.before->coordinates() != row.coordinates : !row.revision)
            drop_if_swapped(row.coordinates, landmarks_for(row, plan.before, &plan.spot), reader);
        const auto& settings = run_.context.settings;
        const LodgingDetails blank{.currency = settings.currency, .time_zone = settings.time_zone};
        auto changes = importing::changes_for(row, plan.before != nullptr ? *plan.before : blank);
        if (changes) changes->after.spot_id = plan.spot.id;
        if (plan.before != nullptr && (!changes || changes->after != *plan.before)) {
            const auto base = last_agreed(row, plan.id);
            if (base && *base != *plan.before) changes = merged_changes(row, plan.spot.id, *base, *plan.before);
        }
        plan.changes = TRY(std::move(changes));
        if (plan.is_export) TRY(check_prices_not_relabelled(*plan.before, plan.changes.after));
        if (plan.changes.after.spot_id != plan.spot.id) plan.spot = {.id = plan.changes.after.spot_id};
        return plan;
    }

    /// The most telling comes first. Without a `spot`, they are for the row's spot itself.
    [[nodiscard]] Landmarks landmarks_for(const LodgingRow& row, const LodgingDetails* stored,
                                          const SpotChoice* spot) const {
        const auto& usual_zone = stored != nullptr ? stored->time_zone : run_.context.settings.time_zone;
        Landmarks landmarks;
        const auto add = [&](std::optional<Coordinates> point, double reach_km) {
            if (point) landmarks.push_back({.point = *point, .reach_km = reach_km});
        };
        if (spot != nullptr) add(spots_.coordinates_of(*spot), 100);
        add(city_of(row.fields.time_zone.value_or(usual_zone)), 1000);
        // The spot's lodgings may be the very ones that are swapped, so they do not overrule --map.
        if (spot != nullptr && !run_.sheet->mapping[importing::Field::lat_lon].chosen)
            add(index_.middle_of(spot->id), 100);
        add(run_.sheet->middle, 1000);
        return landmarks;
    }

    /// Two files may number their rows alike, and one must not overwrite the lodgings of the other.
    [[nodiscard]] Result<> check_is_same_lodging(const LodgingRow& row, const LodgingPlan& plan) const {
        const auto differs = [](const std::string& stored, const std::string& given) {
            return !stored.empty() && !given.empty() && fold(importing::without_html(stored)) != fold(given);
        };
        const auto is_another = [&](const LodgingDetails& lodging) {
            return differs(lodging.name, row.name) &&
                   (lodging.spot_id != plan.spot.id ||
                    differs(lodging.address, row.fields.address.value_or(Line<0, 500>{})));
        };
        if (!is_another(*plan.before) || !is_another(last_agreed(row, plan.id).value_or(*plan.before))) return {};
        return invalid(
            "reference",
            fmt::format("is that of {}, which has another name and place. If the file only numbers its rows, say --map "
                        "id= --map reference=; if it is the same lodging, say --map reference=COLUMN",
                        quotable(plan.before->name)));
    }

    /// The lodging as the row was exported, or else as imports have stated it.
    [[nodiscard]] std::optional<LodgingDetails> last_agreed(const LodgingRow& row, LodgingId id) const {
        const auto db = run_.context.db.lease();
        if (row.revision && row.revision->subject == id.uuid) {
            if (auto exported = queries::edition_of(*db, id, row.revision->version)) return exported;
        }
        return stated_by_imports(queries::imported_editions(*db, id));
    }

    [[nodiscard]] Result<std::optional<LodgingId>> match_by_reference(const LodgingRow& row) const {
        if (row.id && index_.find(*row.id) != nullptr) return row.id;
        if (!row.reference) return std::nullopt;
        const auto& matches = index_.with_reference(*row.reference);
        if (matches.size() > 1) return invalid("reference", "is that of several lodgings; give the id of one");
        return matches.empty() ? std::nullopt : std::optional(matches.front());
    }

    /// A manager can give their lodging any reference, and must not thereby receive the row of another lodging.
    [[nodiscard]] Result<> check_fits_no_other(const LodgingRow& row, const LodgingPlan& plan) const {
        const auto address = row.fields.address.value_or(Line<0, 500>{});
        const auto& there = index_.at_place(LodgingIndex::place_of(plan.spot.id, row.name, address));
        const bool made_by_row = plan.id == derived_id("reference", row.reference.value_or(Name{}), true);
        if (there.empty() || made_by_row || std::ranges::count(there, plan.id) > 0) return {};
        return invalid("reference",
                       "is that of one lodging, and the name and address are another's; give the id of one");
    }

    /// Returns the id of the lodging with the row's spot, name and address, or else the id for a new lodging.
    [[nodiscard]] Result<LodgingId> match_by_place(const LodgingRow& row, SpotId spot) const {
        const auto place = LodgingIndex::place_of(spot, row.name, row.fields.address.value_or(Line<0, 500>{}));
        auto matches = index_.at_place(place);
        const auto has_reference = [&](LodgingId id) { return index_.find(id)->reference.has_value(); };
        if (row.reference) {
            // Staff may have given another reference to the lodging that this row created.
            const auto created = derived_id("reference", *row.reference, true);
            if (std::ranges::find(matches, created) != matches.end() && !run_.has_seen(created.uuid)) return created;
            // If a file was first imported without references, match the lodgings that it created then.
            std::erase_if(matches, [&](LodgingId id) { return has_reference(id) || run_.has_seen(id.uuid); });
            const auto own = derived_id("reference", *row.reference, false);
            return matches.empty() || run_.has_seen(own.uuid) ? own : matches.front();
        }
        if (!std::ranges::all_of(matches, has_reference)) std::erase_if(matches, has_reference);
        if (matches.size() > 1) return invalid("name", "is that of several lodgings at this address; give a reference");
        return matches.empty() ? made_from_less(row, spot).value_or(derived_id("place", place, true)) : matches.front();
    }

    /// The lodging that this row created when fewer of its columns were used: with no address or a part of it, or in
    /// the spot that `--spot` names.
    [[nodiscard]] std::optional<LodgingId> made_from_less(const LodgingRow& row, SpotId spot) const {
        const auto fallback = spots_.choose({}, std::nullopt);
        const auto address = fold(row.fields.address.value_or(Line<0, 500>{}));
        const bool is_joined = run_.sheet->mapping[importing::Field::address].columns.size() > 1;
        for (const auto id : index_.with_name(row.name)) {
            const auto& lodging = *index_.find(id);
            const auto stored = fold(lodging.address);
            // "Main St 1" is not a part of "Main St 12".
            const bool is_part =
                is_joined && address.contains(stored) && stored.find_first_of("0123456789") == std::string::npos;
            const bool is_less = stored.empty() || stored == address || is_part;
            const bool is_there = lodging.spot_id == spot || (fallback && lodging.spot_id == fallback->id);
            if (!is_less || !is_there || lodging.reference || run_.has_seen(id.uuid)) continue;
            if (id == derived_id("place", LodgingIndex::place_of(lodging.spot_id, lodging.name, lodging.address), true))
                return id;
        }
        return std::nullopt;
    }

    /// Derives an id from the row's matching key, so that importing again cannot create a duplicate lodging. If the
    /// lodging with that id has been deleted or has another reference, the next id is tried. A lodging that was only
    /// renamed still matches.
    [[nodiscard]] LodgingId derived_id(std::string_view basis, std::string_view key, bool may_exist) const {
        for (int generation = 0;; ++generation) {
            const Uuid digest{crypto::digest("", {"imported lodging", basis, key, std::to_string(generation)})};
            const LodgingId id{Uuid::from_digest(digest.bytes, digest.shard())};
            if (!index_.was_deleted(id) && (may_exist || index_.find(id) == nullptr)) return id;
        }
    }

    void warn_about(const LodgingPlan& plan) {
        const auto& after = plan.changes.after;
        if (plan.spot.is_fallback) {
            report_.warn(plan.row, "A row's own spot does not exist and could not be made, so --spot was used.");
        }
        if (plan.spot.has_other_name) {
            report_.warn(plan.row, "A row's spot and spotId disagree, so spotId was used.");
        }
        if (plan.changes.rooms_left_out) {
            report_.warn(plan.row, "Rooms without a price make no room type; --set price=AMOUNT gives one.");
        }
        if (plan.before != nullptr && plan.before->spot_id != after.spot_id &&
            fold(plan.before->name) != fold(after.name)) {
            report_.warn(plan.row, "A lodging with the row's reference gets another name and another spot.");
        }
    }

    [[nodiscard]] commands::Command command_for(const LodgingPlan& plan, bool as_edit) const {
        auto changes = plan.changes.patch;
        if (plan.before == nullptr && !as_edit) {
            const NewLodging lodging{changes, plan.spot.id, Name{plan.changes.after.name}};
            return commands::RegisterLodging{.id = plan.id, .lodging = with_defaults(lodging, run_.context.settings)};
        }
        const bool spot_is_only_planned = run_.request.dry_run && plan.before != nullptr &&
                                          plan.before->spot_id != plan.spot.id && spots_.is_new(plan.spot.id);
        changes.spot_id = spot_is_only_planned ? std::nullopt : std::optional(plan.spot.id);
        return commands::EditLodging{.id = plan.id,
                                     .changes = std::move(changes),
                                     .skip_if_same = !spot_is_only_planned,
                                     .by_import = plan.is_export ? std::nullopt : std::optional(true)};
    }

    /// Sends the plans' commands. Returns the plans for new lodgings that another import has created in the meantime.
    Result<std::vector<LodgingPlan>> send(std::vector<LodgingPlan> plans, bool as_edits) {
        std::vector<commands::Command> commands;
        commands.reserve(plans.size());
        for (const auto& plan : plans) commands.push_back(command_for(plan, as_edits));
        const auto outcomes = TRY(run_.send(std::move(commands)));
        std::vector<LodgingPlan> overtaken;
        for (std::size_t i = 0; i < plans.size(); ++i) {
            const auto& outcome = outcomes[i];
            if (!outcome && outcome.error().code == Code::name_taken) {
                overtaken.push_back(std::move(plans[i]));
            } else if (!outcome) {
                const bool about_units = outcome.error().code == Code::units_in_use;
                report_.reject(plans[i].row,
                               about_units ? invalid("units", outcome.error().detail).error() : outcome.error());
            } else if (outcome->facts.empty()) {
                count(plans[i], report_.unchanged);
            } else {
                count(plans[i], plans[i].before != nullptr || as_edits ? report_.updated : report_.created);
            }
        }
        return overtaken;
    }

    void count(const LodgingPlan& plan, std::int64_t& tally) {
        ++tally;
        report_.add_conflict({.row = plan.row, .reference = plan.changes.after.reference, .kept = plan.changes.kept});
        auto missing = plan.changes.after.missing();
        if (missing.empty()) return;
        ++report_.incomplete_count;
        ImportReport::list(report_.incomplete, {.row = plan.row, .missing = std::move(missing)});
    }

    ImportRun& run_;
    ImportReport& report_;
    SpotFinder spots_;
    LodgingIndex index_;
    std::vector<commands::Command> catalogue_commands_;
    std::vector<LodgingPlan> batch_;
};

}  // namespace

Result<> import_lodgings(ImportRun& run) {
    TRY(run.check_unused_columns({}));
    const auto catalogue = queries::whole_catalogue(*run.context.db.lease());
    auto spots = TRY(SpotFinder::make(catalogue, run.request.spot_defaults));
    LodgingImport lodgings(run, std::move(spots));
    TRY(run.each_row([&](std::int64_t row, importing::RowReader& reader) { return lodgings.take(row, reader); }));
    return lodgings.flush();
}

}  // namespace posada::workflows
