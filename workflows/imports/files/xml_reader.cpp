#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "domain/unicode.hpp"
#include "workflows/imports/files/records.hpp"
#include "workflows/imports/files/xml_document.hpp"

namespace posada::importing {
namespace {

using Elements = std::vector<pugi::xml_node>;

/// How far below the root the records may be.
constexpr int max_wrappers = 6;

bool is_element(pugi::xml_node node) {
    return node.type() == pugi::node_element;
}

bool is_data(pugi::xml_attribute attribute) {
    const std::string_view name = attribute.name();
    return !name.starts_with("xml") && !name.starts_with("xsi:");
}

bool has_fields(pugi::xml_node node) {
    if (!node.find_child(is_element).empty()) return true;
    return !node.find_attribute(is_data).empty() && trim(text_in(node)).empty();
}

/// Among the parents' children that could be records, returns the largest group with the same name.
Elements largest_group(const Elements& parents, Elements& all_children) {
    std::map<std::string_view, Elements> groups;
    for (const auto parent : parents) {
        for (const auto child : parent.children()) {
            if (has_fields(child)) groups[local_name(child.name())].push_back(child);
        }
    }
    Elements largest;
    for (auto& [name, group] : groups) {
        if (is_inner_list(name)) continue;
        all_children.push_back(group.front());
        if (group.size() > largest.size()) largest = std::move(group);
    }
    return largest;
}

/// Scores the element's own fields as headers.
int weight_of(pugi::xml_node element, const HeaderWeight& weight) {
    std::vector<std::string> names;
    if (element.parent() != element.root()) {
        for (const auto attribute : element.attributes()) names.emplace_back(local_name(attribute.name()));
    }
    for (const auto child : element.children()) {
        if (!has_fields(child) && names.size() < max_columns) names.emplace_back(local_name(child.name()));
    }
    return weight(names);
}

Elements find_record_elements(pugi::xml_node root, const HeaderWeight& weight) {
    Elements level{root};
    Elements single;
    for (int depth = 0; depth <= max_wrappers && !level.empty(); ++depth) {
        const auto known = std::ranges::find_if(level, [&](auto each) { return weight_of(each, weight) > 0; });
        if (single.empty() && known != level.end()) single = {*known};
        Elements below;
        auto repeated = largest_group(level, below);
        // Below the root, an element with a known field is a record, unless what repeats in it has more of them.
        if (!single.empty() && single.front() != root) {
            return repeated.size() > 1 && weight_of(repeated.front(), weight) > weight_of(single.front(), weight)
                       ? repeated
                       : single;
        }
        if (repeated.size() > 1) return repeated;
        level = std::move(below);
    }
    if (!single.empty()) return single;
    const auto first = root.find_child(has_fields);
    if (!first.empty()) return {first};
    return root.find_child(is_element).empty() ? Elements{} : Elements{root};
}

/// Adds a member to the object. A repeated name becomes a list.
void add_member(json::Value& object, std::string_view name, json::Value value) {
    const auto same = std::ranges::find(object.children.rbegin(), object.children.rend(), name, &json::Value::key);
    if (same == object.children.rend()) {
        value.key = name;
        object.children.push_back(std::move(value));
        return;
    }
    if (same->kind != json::Kind::array) {
        auto first = std::exchange(*same, {.kind = json::Kind::array, .key = std::string(name)});
        same->push(std::move(first));
    }
    same->push(std::move(value));
}

/// All the text of an element that has markup in its text, such as `<description>A <b>big</b> house</description>`.
std::string prose_in(pugi::xml_node element, std::size_t depth) {
    std::string text = element.value();
    if (depth > max_depth) return text;
    for (const auto child : element.children()) text += prose_in(child, depth + 1);
    return text;
}

Result<json::Value> value_of(pugi::xml_node element, std::size_t depth, std::size_t& bytes) {
    if (depth > max_depth) return too_deep();
    auto value = json::Value::object();
    if (depth > 0 && (!has_fields(element) || !trim(text_in(element)).empty())) {
        value = json::Value::string(prose_in(element, depth));
    }
    const auto add = [&](std::string_view name, json::Value member) -> Result<> {
        bytes += name.size() + member.text.size() + 8;
        if (bytes > max_row_bytes || value.children.size() > max_columns) {
            return oversized(fmt::format("has a record of more than 1 MiB or {} fields", max_columns));
        }
        add_member(value, local_name(name), std::move(member));
        return {};
    };
    if (value.kind == json::Kind::string) return value;
    for (const auto attribute : element.attributes()) {
        if (is_data(attribute)) TRY(add(attribute.name(), json::Value::string(attribute.value())));
    }
    for (const auto child : element.children()) {
        if (!is_element(child)) continue;
        auto member = TRY(value_of(child, depth + 1, bytes));
        TRY(add(child.name(), std::move(member)));
    }
    return value;
}

}  // namespace

Records xml_records(std::shared_ptr<const XmlDocument> document, const HeaderWeight& weight) {
    const auto elements = std::make_shared<const Elements>(find_record_elements(document->root(), weight));
    return [document = std::move(document), elements](const RecordSink& sink) -> Result<> {
        for (const auto element : *elements) {
            std::size_t bytes = 0;
            const auto record = TRY(value_of(element, 0, bytes));
            if (!TRY(sink(record))) break;
        }
        return {};
    };
}

}  // namespace posada::importing
