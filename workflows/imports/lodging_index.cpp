#include "workflows/imports/lodging_index.hpp"

#include "domain/unicode.hpp"
#include "workflows/imports/files/cell_text.hpp"
#include "workflows/imports/files/html_text.hpp"
#include "workflows/imports/files/points.hpp"

namespace posada::workflows {

LodgingIndex::LodgingIndex(pg::Pool& db) {
    constexpr std::size_t at_a_time = 5000;
    const auto ids = queries::lodging_ids(*db.lease(), queries::LodgingAccess::all(), std::nullopt);
    std::map<SpotId, std::vector<Coordinates>> points;
    for (std::size_t start = 0; start < ids.size(); start += at_a_time) {
        const auto some = std::span(ids).subspan(start, std::min(at_a_time, ids.size() - start));
        auto records = queries::lodging_records(*db.lease(), {some.begin(), some.end()});
        for (auto& [id, details, version] : records) {
            if (details.reference) by_reference_[importing::cleaned(*details.reference)].push_back(id);
            by_name_[fold(importing::without_html(details.name))].push_back(id);
            by_place_[place_of(details.spot_id, details.name, details.address)].push_back(id);
            for (const auto& room : details.room_types) {
                if (details.room_types.size() == 1) break;
                for (const auto& name : {room.code, room.name}) by_room_type_[fold(name)].push_back(id);
            }
            if (const auto point = details.coordinates()) points[details.spot_id].push_back(*point);
            lodgings_.emplace(id, std::move(details));
        }
    }
    for (auto& [spot, all] : points) middles_[spot] = importing::middle_of(std::move(all));
    const auto deleted = queries::deleted_lodging_ids(*db.lease());
    deleted_.insert(deleted.begin(), deleted.end());
}

const LodgingDetails* LodgingIndex::find(LodgingId id) const {
    const auto found = lodgings_.find(id);
    return found != lodgings_.end() ? &found->second : nullptr;
}

const LodgingIndex::Matches& LodgingIndex::with_reference(const std::string& reference) const {
    return matches_in(by_reference_, reference);
}

const LodgingIndex::Matches& LodgingIndex::with_name(std::string_view name) const {
    return matches_in(by_name_, fold(importing::without_html(std::string(name))));
}

const LodgingIndex::Matches& LodgingIndex::at_place(const std::string& place) const {
    return matches_in(by_place_, place);
}

const LodgingIndex::Matches& LodgingIndex::with_room_type(std::string_view name) const {
    return matches_in(by_room_type_, fold(name));
}

std::optional<Coordinates> LodgingIndex::middle_of(SpotId spot) const {
    const auto found = middles_.find(spot);
    return found != middles_.end() ? found->second : std::nullopt;
}

std::string LodgingIndex::place_of(SpotId spot, std::string_view name, std::string_view address) {
    // A stored text may have HTML in it, and its row must still match.
    const auto key = [](std::string_view text) { return fold_accents(importing::without_html(std::string(text))); };
    return fmt::format("{}\n{}\n{}", spot.text(), key(name), key(address));
}

const LodgingIndex::Matches& LodgingIndex::matches_in(const Lookup& lookup, const std::string& key) {
    static const Matches none;
    const auto found = lookup.find(key);
    return found != lookup.end() ? found->second : none;
}

}  // namespace posada::workflows
