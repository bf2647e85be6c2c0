#pragma once

#include "domain/reservation.hpp"

// The smallest parts of a bill. A stay, a fee and a charge at the desk all break down into items.
namespace posada {

using LineId = Id<struct LineIdKind>;

BOOST_DEFINE_FIXED_ENUM_CLASS(ItemKind, std::uint8_t, room, extra, tax, fee, other)

BOOST_DEFINE_FIXED_ENUM_CLASS(PaymentMethod, std::uint8_t, cash, card, transfer, other, online)

struct Item {
    /// What it is for. A `fee` is for a cancellation or a no-show, and `other` is what staff have described.
    ItemKind kind = ItemKind::room;
    /// The code of the room type, the extra or the tax. It is empty for the other kinds.
    std::string code;
    /// Its name.
    std::string description;
    /// The night or the day that it falls on.
    Date date;
    /// It is net of tax, and negative if it takes something back.
    Money amount;
    /// The rate of the VAT on it, or null if it is exempt. If it is itself VAT, this is its own rate.
    std::optional<Percent> vat_percent;
    /// True if it is VAT.
    std::optional<bool> is_vat;
    /// The line of the folio, if it was charged at the desk.
    std::optional<LineId> line_id;
    /// How many of an extra were charged at the desk.
    std::optional<int> quantity;

    bool operator==(const Item&) const = default;
};
BOOST_DESCRIBE_STRUCT(Item, (), (kind, code, description, date, amount, vat_percent, is_vat, line_id, quantity))

using Items = std::vector<Item>;

Money total_of(const Items& items, Currency currency);
Items reversed(Items items);
/// What must be added to `before` to make `after`. Items that differ only in amount and description become one.
Items difference(const Items& after, const Items& before);

/// What a reservation's terms cost: the stay's charges while it takes rooms, and otherwise any fee. The rooms have no
/// description, since a room type can be renamed.
Items items_of(const Booking& booking);

/// Something that is sold at the desk.
struct DeskSale {
    /// Its amount is the price, with any tax that is included in it.
    Item item;
    /// The code under which the taxes know it: `room`, or an extra's. It is empty if it has no taxes.
    std::string taxed_as;
};

/// The item, net of tax, and then each of the lodging's percentages that is due on it today.
Items with_taxes(const DeskSale& sold, const LodgingDetails& lodging, const Booking& booking);

}  // namespace posada
