#include "workflows/imports/lodging_past.hpp"

#include <algorithm>

#include "domain/unicode.hpp"

namespace posada::workflows {
namespace {

template <class T>
void add_once(std::vector<T>& items, T item) {
    if (std::ranges::find(items, item) == items.end()) items.push_back(std::move(item));
}

}  // namespace

LodgingPast LodgingPast::load(pg::Connection& db, LodgingId id) {
    LodgingPast past;
    queries::for_each_edition(db, id, [&](const LodgingDetails& edition) {
        for (const auto& room : edition.room_types) add_once(past.room_names, {fold(room.code), room.code});
        for (const auto& room : edition.room_types) add_once(past.room_names, {fold(room.name), room.code});
        add_once(past.time_zones, edition.time_zone);
        past.currencies.insert(edition.currency);
    });
    return past;
}

}  // namespace posada::workflows
