#include "workflows/imports/files/lodging_row.hpp"

#include <algorithm>

#include "domain/json/read.hpp"
#include "domain/unicode.hpp"
#include "workflows/imports/files/header_names.hpp"
#include "workflows/imports/files/points.hpp"
#include "workflows/imports/files/time_of_day.hpp"
#include "workflows/imports/files/words.hpp"

namespace posada::importing {
namespace {

struct RoomTypeList {
    List<RoomTypeFields, 0, 100> room_types;
};
BOOST_DESCRIBE_STRUCT(RoomTypeList, (), (room_types))

/// Splits a list of picture URLs. A URL may contain commas and spaces, so these count as separators only after a file
/// extension or before `http`.
std::vector<std::string> urls_in(std::string_view text) {
    constexpr std::string_view gaps = ",; ";
    std::vector<std::string> urls;
    std::size_t start = 0;
    for (auto gap = text.find_first_of(gaps); gap != std::string_view::npos;) {
        const auto next = std::min(text.find_first_not_of(gaps, gap), text.size());
        const auto url = text.substr(start, gap - start);
        const auto tail = url.substr(url.size() - std::min<std::size_t>(url.size(), 5));
        const bool ends = is_among(ascii_lower(tail.substr(tail.rfind('.') + 1)), "jpg|jpeg|png|webp|gif|svg");
        if (ends || text.substr(next).starts_with("http") || next == text.size()) {
            urls.emplace_back(url);
            start = next;
        }
        gap = text.find_first_of(gaps, next);
    }
    if (start < text.size()) urls.emplace_back(text.substr(start));
    return urls;
}

std::optional<List<ImageUrl, 0, 50>> read_images(RowReader& reader) {
    const auto cell = reader.cell(Field::images);
    List<ImageUrl, 0, 50> images;
    for (const auto& item : items_of(cell)) {
        for (const auto& url : cell.exact || cell.text.starts_with('[') ? std::vector{item} : urls_in(item)) {
            if (auto image = reader.accept(Field::images, ImageUrl::parse(url))) images.push_back(*std::move(image));
        }
    }
    if (images.size() > 50) reader.fail(Field::images, "must have at most 50 items");
    return images.empty() ? std::nullopt : std::optional(std::move(images));
}

/// Renames a room type's members to the API's spelling, and drops blank ones, which XML files have.
void respell_room_type(json::Value& room) {
    const auto& names = json::field_names<RoomTypeFields>();
    for (auto& member : room.children) {
        const auto known = std::ranges::find(names, comparable_name(member.key), ascii_lower);
        if (known != names.end()) member.key = *known;
        member.text = trim(member.text);
        if (member.key == "code" && member.kind == json::Kind::number) member.kind = json::Kind::string;
        if (member.key == "pricing") member.text = ascii_lower(member.text);
    }
    std::erase_if(room.children, [](const auto& each) { return each.kind == json::Kind::string && each.text.empty(); });
}

std::optional<List<RoomTypeFields, 0, 100>> read_room_types(RowReader& reader) {
    const auto text = reader.cell(Field::room_types).text;
    if (text.empty()) return std::nullopt;
    auto list = json::parse(text).value_or(json::Value{});
    // XML wraps the list in an extra element, and cannot tell a list of one item from a single item.
    if (list.kind == json::Kind::object && list.children.size() == 1 && !list.children.front().children.empty()) {
        list = json::Value(list.children.front());
    }
    if (list.kind == json::Kind::object) list = json::Value::array().push(list);
    if (list.kind != json::Kind::array) {
        reader.fail(Field::room_types, R"(must be JSON such as [{"code": "double", "price": "90.00"}])");
        return std::nullopt;
    }
    std::ranges::for_each(list.children, respell_room_type);
    auto read = json::read<RoomTypeList>(json::Value::object().set("roomTypes", list), {.from_strings = true});
    if (!read) reader.errors.add(read.error().errors);
    return read && !read->room_types.empty() ? std::optional(std::move(read->room_types)) : std::nullopt;
}

void read_price_rules(RowReader& reader, LodgingFields& fields) {
    const auto text = reader.cell(Field::price_rules).text;
    if (text.empty()) return;
    const auto object = json::parse(text).value_or(json::Value{});
    const auto is_rule = [](const json::Value& member) {
        return is_among(member.key, "country|depositPercent|ratePlans|extras|taxes|seller|invoiceYears");
    };
    if (object.kind != json::Kind::object || !std::ranges::all_of(object.children, is_rule)) {
        reader.fail(
            Field::price_rules,
            "must be a JSON object of country, depositPercent, ratePlans, extras, taxes, seller and invoiceYears");
    } else if (const auto rules = json::read<LodgingFields>(object)) {
        fields.country = rules->country;
        fields.deposit_percent = rules->deposit_percent;
        fields.rate_plans = rules->rate_plans;
        fields.extras = rules->extras;
        fields.taxes = rules->taxes;
        fields.seller = rules->seller;
        fields.invoice_years = rules->invoice_years;
    } else {
        reader.errors.add_within(name_of(Field::price_rules), rules.error().errors);
    }
}

std::optional<int> read_lodging_stars(RowReader& reader) {
    const auto stars = reader.read(Field::stars, [&](std::string_view text) -> Parsed<std::optional<int>> {
        auto read = read_stars(text);
        if (read || !reader.sheet.stars_among_classes) return read;
        reader.remark("A class that is not 1 to 5 stars was left out.");
        return std::nullopt;
    });
    return stars.value_or(std::nullopt);
}

std::optional<Coordinates> point_or_warning(RowReader& reader, const Parsed<std::optional<Coordinates>>& point) {
    if (!point) reader.remark(point.error());
    return point.value_or(std::nullopt);
}

Clearable<ClockTime> read_desk_time(RowReader& reader, Field field) {
    const auto text = reader.cell(field).text;
    if (text.empty()) return std::nullopt;
    if (const auto time = field == Field::check_in_time ? read_opening_time(text) : read_closing_time(text))
        return time;
    reader.remark("A time of check-in or check-out that is not such as 15:00 was left out.");
    return std::nullopt;
}

SpotColumns read_spot_words(RowReader& reader) {
    SpotColumns spot{.name = reader.line<Name>(Field::spot),
                     .region = reader.line<Name>(Field::region),
                     .categories = items_of(reader.cell(Field::category)),
                     .description = reader.prose<Description>(Field::spot_description),
                     .image = reader.line<ImageUrl>(Field::spot_image)};
    spot.coordinates = point_or_warning(
        reader, read_point(reader.cell(Field::spot_latitude).text, reader.cell(Field::spot_longitude).text));
    // Either column may hold an id or a name. Another system's id is ignored if there is also a name.
    const auto by_id = reader.line<Name>(Field::spot_id);
    if (const auto id = SpotId::parse(by_id.value_or(Name{}))) {
        spot.id = *id;
    } else if (!spot.name) {
        spot.name = by_id;
    }
    if (const auto id = SpotId::parse(spot.name.value_or(Name{}))) {
        spot.id = *id;
        spot.name.reset();
    }
    return spot;
}

LodgingFields read_lodging_fields(RowReader& reader) {
    LodgingFields fields{.description = reader.prose<Text<0, 5000>>(Field::description),
                         .address = reader.line<Line<0, 500>>(Field::address),
                         .images = read_images(reader),
                         .phone = reader.line<Line<0, 100>>(Field::phone),
                         .confirmation_message = reader.prose<Description>(Field::confirmation_message),
                         .currency = reader.currency_of(Field::price),
                         .time_zone = reader.line<TimeZone>(Field::time_zone),
                         .open = reader.word(Field::open, read_yes_or_no, yes_and_no),
                         .room_types = read_room_types(reader),
                         .check_in_time = read_desk_time(reader, Field::check_in_time),
                         .check_out_time = read_desk_time(reader, Field::check_out_time)};
    if (const auto stars = read_lodging_stars(reader)) fields.stars = Count<1, 5>{*stars};
    reader.count(Field::hold_seconds, fields.hold_seconds);
    read_price_rules(reader, fields);
    return fields;
}

}  // namespace

Result<LodgingRow> read_lodging(RowReader& reader) {
    LodgingRow row{.reference = reader.code(Field::reference),
                   .name = reader.line<Name>(Field::name).value_or(Name{}),
                   .spot = read_spot_words(reader),
                   .fields = read_lodging_fields(reader)};
    reader.require(Field::name, !row.name.empty());

    const bool has_references =
        reader.sheet.mapping[Field::reference].exists() || reader.sheet.mapping[Field::reference].chosen;
    const auto own_id = has_references ? reader.line<Name>(Field::id) : reader.code(Field::id);
    for (const auto& text : {row.reference, own_id}) {
        if (const auto id = LodgingId::parse(text.value_or(Name{}))) row.id = *id;
    }
    if (!has_references || (!row.reference && row.id)) row.reference = own_id;
    row.has_weak_reference = row.reference && !row.id && !reader.sheet.mapping[Field::reference].chosen &&
                             (!has_references || is_all_digits(*row.reference));

    row.coordinates =
        point_or_warning(reader, read_point(reader.sheet, [&](Field field) { return reader.cell(field); }));
    row.amenities = read_amenities(reader);
    row.room = {.code = reader.line<RoomCode>(Field::room_type),
                .price = reader.amount(Field::price, row.fields.currency),
                .has_dollar_sign = reader.cell(Field::price).text.contains('$'),
                .pricing = reader.word(Field::pricing, read_pricing, names_in<Pricing>)};
    reader.count(Field::units, row.room.units);
    reader.count(Field::max_guests, row.room.max_guests);
    reader.count(Field::free_days, row.free_days);
    reader.count(Field::fee_percent, row.fee_percent);
    reader.count(Field::min_days, row.min_days);
    reader.count(Field::max_days, row.max_days);
    row.revision = reader.line<Revision>(Field::revision);
    TRY(fail_if_any(reader.errors));
    return row;
}

}  // namespace posada::importing
