#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "domain/unicode.hpp"
#include "workflows/imports/files/records.hpp"

namespace posada::importing {
namespace {

/// Collects elements by their name. pugixml walks the tree without recursion.
struct Collector final : pugi::xml_tree_walker {
    explicit Collector(std::vector<std::string_view> wanted) : names(std::move(wanted)) {}

    bool for_each(pugi::xml_node& node) override {
        if (std::cmp_greater(depth(), max_depth)) return false;
        if (std::ranges::find(names, local_name(node.name())) != names.end()) found.push_back(node);
        return true;
    }

    std::vector<std::string_view> names;
    std::vector<pugi::xml_node> found;
};

Result<std::vector<pugi::xml_node>> elements_below(pugi::xml_node root, std::vector<std::string_view> names) {
    Collector collector(std::move(names));
    if (!root.traverse(collector)) return too_deep();
    return std::move(collector.found);
}

/// Builds a record within the limits.
struct MapRecord {
    Result<> add(std::string_view name, std::string_view text) {
        bytes += name.size() + text.size();
        if (bytes > max_row_bytes || value.children.size() > max_columns)
            return oversized(fmt::format("has a record of more than 1 MiB or {} fields", max_columns));
        if (!trim(text).empty()) value.set(name, text);
        return {};
    }

    json::Value value = json::Value::object();
    std::size_t bytes = 0;
};

/// The positions of the placemark's point, or else of its outline, as a GeoJSON list. A long outline is cut short.
Result<std::string> positions_of(pugi::xml_node placemark) {
    constexpr std::size_t max_bytes = 50'000;
    const auto points = TRY(elements_below(placemark, {"Point"}));
    const auto lists = TRY(elements_below(points.empty() ? placemark : points.front(), {"coordinates"}));
    std::string positions;
    bool in_gap = false;
    for (const char c : lists.empty() ? "" : std::string(trim(text_in(lists.front())))) {
        const bool is_space = std::string_view(" \t\r\n").contains(c);
        // White space ends a position, unless it is beside a comma.
        if (in_gap && !is_space && c != ',' && !positions.ends_with(',')) {
            if (positions.size() > max_bytes) break;
            positions += "],[";
        }
        if (!is_space) positions += c;
        in_gap = is_space;
    }
    return positions.empty() ? "" : fmt::format("[[{}]]", positions);
}

/// A map's own columns are `Data` or `SimpleData` elements, each with a name.
Result<json::Value> record_of_placemark(pugi::xml_node placemark) {
    MapRecord record;
    for (const auto* name : {"name", "address", "phoneNumber", "description"})
        TRY(record.add(name, text_in(child_named(placemark, name))));
    TRY(record.add("geometry", TRY(positions_of(placemark))));
    for (const auto data : TRY(elements_below(child_named(placemark, "ExtendedData"), {"Data", "SimpleData"}))) {
        const auto value = child_named(data, "value");
        TRY(record.add(fmt::format("data.{}", attribute_named(data, "name")), text_in(value.empty() ? data : value)));
    }
    return record.value;
}

}  // namespace

Records kml_records(std::shared_ptr<const XmlDocument> document) {
    return [document = std::move(document)](const RecordSink& sink) -> Result<> {
        for (const auto placemark : TRY(elements_below(document->root(), {"Placemark"}))) {
            if (!child_named(placemark, "LineString").empty()) continue;
            const auto record = TRY(record_of_placemark(placemark));
            if (!TRY(sink(record))) break;
        }
        return {};
    };
}

Records osm_records(std::shared_ptr<const XmlDocument> document) {
    return [document = std::move(document)](const RecordSink& sink) -> Result<> {
        for (const auto element : document->root().children()) {
            MapRecord record;
            for (const auto tag : element.children("tag"))
                TRY(record.add(attribute_named(tag, "k"), attribute_named(tag, "v")));
            if (record.value.find("name") == nullptr) continue;
            TRY(record.add("id", fmt::format("{}/{}", element.name(), attribute_named(element, "id"))));
            // Only a node has a point of its own. Overpass can add a `center` to the others.
            const auto center = element.child("center");
            for (const auto* name : {"lat", "lon"})
                TRY(record.add(name, attribute_named(center.empty() ? element : center, name)));
            if (!TRY(sink(record.value))) break;
        }
        return {};
    };
}

}  // namespace posada::importing
