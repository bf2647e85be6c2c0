#include "commands/lodgings/calendar.hpp"

#include "commands/lodgings/capacity.hpp"
#include "domain/pricing/quote.hpp"
#include "domain/pricing/rule_checks.hpp"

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

Result<Date> first_night_to_change(Date from, Date to, Date today, std::optional<bool> correct_past) {
    if (correct_past.value_or(false)) return from;
    if (to < today) return invalid("correctPast", "must be true to change nights that have all passed");
    return std::max(from, today);
}

/// Coming and past blocks are limited apart, so that the past, which only grows, never keeps a room from being blocked.
std::size_t count_blocks_like(const LodgingState& lodging, bool coming, Date today) {
    return std::ranges::count_if(lodging.blocks, [&](const auto& each) { return (each.second.to >= today) == coming; });
}

/// Frees a block's nights from `first` on. Its earlier nights come back as a shorter block with the same id.
void end_block(LodgingId lodging, Block block, Date first, std::vector<Fact>& facts) {
    facts.emplace_back(BlockRemoved{.lodging_id = lodging, .block = block});
    block.to = first - Days(1);
    if (block.from <= block.to) facts.emplace_back(BlockAdded{.lodging_id = lodging, .block = std::move(block)});
}

std::unexpected<Problem> too_many_blocks() {
    return refuse(Code::limit_reached, fmt::format("A lodging can have at most {} blocks.", max_blocks));
}

/// The fields that decide whether two blocks of a feed are the same.
auto comparison_key(const Block& block, Date today) {
    return std::tuple(block.room_type, std::max(block.from, today), block.to, block.rooms, block.note);
}

}  // namespace

Decision decide(const State& state, const WriteCalendar& command, Instant now) {
    const auto& lodging = *TRY(state.lodging(command.id));
    const auto& room = *TRY(named_or_only(lodging, command.entry.room_type));
    auto entry = command.entry;
    entry.room_type = room.code;
    const auto today = lodging.today(now);
    entry.from = TRY(first_night_to_change(entry.from, entry.to, today, command.correct_past));
    if (entry.price && entry.from < today)
        return invalid("price", "cannot be set on past nights; their reservations have their own prices");
    if (const auto given = entry.price.value_or(std::nullopt)) {
        const auto currency = lodging.details->currency;
        if (command.currency.value_or(currency) != currency)
            return invalid("currency", fmt::format("must be {}, which the lodging sells in", currency.text()));
        const auto price = given->as_price_in(currency);
        if (!price) return invalid("price", price.error());
        if (const auto* plan = plan_below_zero(*lodging.details, room.code, *price))
            return invalid("price", fmt::format("must not go below zero under the rate plan {}", plan->code));
        entry.price = *price;
    }
    TRY(check_nights_after(entry, room, lodging.calendar(room.code), today));
    return just(CalendarWritten{.lodging_id = command.id, .entry = std::move(entry)});
}

Decision decide(const State& state, const AddBlock& command, Instant now) {
    const auto& lodging = *TRY(state.lodging(command.id));
    const auto& room = *TRY(named_or_only(lodging, command.block.room_type));
    const auto today = lodging.today(now);
    auto block = command.block;
    block.room_type = room.code;
    block.from = TRY(first_night_to_change(block.from, block.to, today, command.correct_past));
    if (count_blocks_like(lodging, block.to >= today, today) >= max_blocks) return too_many_blocks();
    TRY(check_free(room, block.rooms, lodging.calendar(room.code).nights(block.stay())));
    return just(BlockAdded{.lodging_id = command.id, .block = std::move(block)});
}

Decision decide(const State& state, const RemoveBlock& command, Instant now) {
    const auto& lodging = *TRY(state.lodging(command.id));
    const auto found = lodging.blocks.find(command.block_id);
    if (found == lodging.blocks.end()) return no_such("block");
    const auto& block = found->second;
    const auto first = TRY(first_night_to_change(block.from, block.to, lodging.today(now), command.correct_past));
    std::vector<Fact> facts;
    end_block(command.id, block, first, facts);
    return facts;
}

Decision decide(const State& state, const SyncFeed& command, Instant now) {
    const auto& lodging = *TRY(state.lodging(command.id));
    const auto today = lodging.today(now);
    const bool is_first_sync =
        !command.has_synced_before.value_or(false) &&
        std::ranges::none_of(lodging.blocks, [&](const auto& each) { return each.second.feed_id == command.feed_id; });
    std::multimap<decltype(comparison_key(Block{}, today)), Block> wanted;
    for (auto block : command.blocks) {
        block.room_type = TRY(named_or_only(lodging, block.room_type))->code;
        block.feed_id = command.feed_id;
        if (!is_first_sync) block.from = std::max(block.from, today);
        if (block.from <= block.to) wanted.emplace(comparison_key(block, today), block);
    }

    std::vector<Fact> facts;
    auto coming = count_blocks_like(lodging, true, today);
    for (const auto& [id, block] : lodging.blocks) {
        if (block.feed_id != command.feed_id || block.to < today) continue;
        if (const auto same = wanted.find(comparison_key(block, today)); same != wanted.end()) {
            wanted.erase(same);
        } else {
            end_block(command.id, block, today, facts);
            --coming;
        }
    }
    if (coming + wanted.size() > max_blocks) return too_many_blocks();
    for (const auto& [key, block] : wanted) facts.emplace_back(BlockAdded{.lodging_id = command.id, .block = block});
    return facts;
}

}  // namespace posada::commands
