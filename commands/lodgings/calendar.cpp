#include "commands/lodgings/calendar.hpp"

#include "commands/lodgings/capacity.hpp"
#include "domain/pricing/quote.hpp"

namespace posada::commands {
namespace {

Result<const RoomType*> named_or_only(const LodgingState& lodging, const std::string& code) {
    return choose_room_type(*lodging.details, code.empty() ? std::nullopt : std::optional(code));
}

Result<> check_nights_after(const CalendarEntry& entry, const RoomType& room, const RoomCalendar& calendar,
                            Date today) {
    std::vector<Date> stranded;
    for (const auto date : entry.dates()) {
        const auto before = calendar.night(date);
        auto after = before;
        entry.apply_to(after.rules);
        if (date >= today && would_overbook(before, before.units(room), after.units(room))) stranded.push_back(date);
    }
    if (!stranded.empty()) return units_in_use(room.code, stranded);
    return {};
}

std::unexpected<Problem> too_many_blocks() {
    return refuse(Code::limit_reached, fmt::format("A lodging can have at most {} blocks.", max_blocks));
}

/// The fields that decide whether two blocks of a feed are the same.
auto comparison_key(const Block& block) {
    return std::tuple(block.room_type, block.from, block.to, block.rooms, block.note);
}

}  // namespace

Decision decide(const State& state, const WriteCalendar& command, Instant now) {
    const auto& lodging = *TRY(state.lodging(command.id));
    const auto& room = *TRY(named_or_only(lodging, command.entry.room_type));
    auto entry = command.entry;
    entry.room_type = room.code;
    if (const auto given = entry.price.value_or(std::nullopt)) {
        const auto price = given->as_price_in(lodging.details->currency);
        if (!price) return invalid("price", price.error());
        entry.price = *price;
    }
    TRY(check_nights_after(entry, room, lodging.calendar(room.code), lodging.today(now)));
    return just(CalendarWritten{.lodging_id = command.id, .entry = std::move(entry)});
}

Decision decide(const State& state, const AddBlock& command, Instant /*now*/) {
    const auto& lodging = *TRY(state.lodging(command.id));
    const auto& room = *TRY(named_or_only(lodging, command.block.room_type));
    if (lodging.blocks.size() >= max_blocks) return too_many_blocks();
    auto block = command.block;
    block.room_type = room.code;
    TRY(check_free(room, block.rooms, lodging.calendar(room.code).nights(block.stay())));
    return just(BlockAdded{.lodging_id = command.id, .block = std::move(block)});
}

Decision decide(const State& state, const RemoveBlock& command, Instant /*now*/) {
    const auto& blocks = TRY(state.lodging(command.id))->blocks;
    const auto found = blocks.find(command.block_id);
    if (found == blocks.end()) return no_such("block");
    return just(BlockRemoved{.lodging_id = command.id, .block = found->second});
}

Decision decide(const State& state, const SyncFeed& command, Instant /*now*/) {
    const auto& lodging = *TRY(state.lodging(command.id));
    std::multimap<decltype(comparison_key(Block{})), Block> wanted;
    for (auto block : command.blocks) {
        block.room_type = TRY(named_or_only(lodging, block.room_type))->code;
        block.feed_id = command.feed_id;
        wanted.emplace(comparison_key(block), block);
    }

    std::vector<Fact> facts;
    for (const auto& [id, block] : lodging.blocks) {
        if (block.feed_id != command.feed_id) continue;
        if (const auto same = wanted.find(comparison_key(block)); same != wanted.end()) {
            wanted.erase(same);
        } else {
            facts.emplace_back(BlockRemoved{.lodging_id = command.id, .block = block});
        }
    }
    if (lodging.blocks.size() - facts.size() + wanted.size() > max_blocks) return too_many_blocks();
    for (const auto& [substance, block] : wanted) {
        facts.emplace_back(BlockAdded{.lodging_id = command.id, .block = block});
    }
    return facts;
}

}  // namespace posada::commands
