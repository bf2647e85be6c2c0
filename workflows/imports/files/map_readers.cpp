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

/// A map's own columns are `Data` or `SimpleData` elements, each with a name.
Result<json::Value> record_of_placemark(pugi::xml_node placemark) {
    MapRecord record;
    for (const auto* name : {"name", "address", "phoneNumber", "description"})
        TRY(record.add(name, text_in(child_named(placemark, name))));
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
            if (!TRY(sink(record.value))) break;
        }
        return {};
    };
}

}  // namespace posada::importing
