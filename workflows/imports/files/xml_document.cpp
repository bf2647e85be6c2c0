#include "workflows/imports/files/xml_document.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace posada::importing {
namespace {

std::int64_t count_xml_nodes(std::string_view text) {
    std::int64_t nodes = 0;
    char before = '\0';
    for (const char c : text) {
        if ((before == '<' && c != '/') || (before == '=' && (c == '"' || c == '\'' || c <= ' '))) ++nodes;
        before = c;
    }
    return nodes;
}

}  // namespace

Result<std::shared_ptr<const XmlDocument>> XmlDocument::parse(std::string text) {
    if (count_xml_nodes(text) > max_xml_nodes) {
        return oversized("has more than 20 million XML elements and attributes; split it, or save it as CSV");
    }
    if (text.contains('\0')) return unreadable("is not well-formed XML: it has a NUL character");
    auto document = std::make_shared<XmlDocument>();
    document->text = std::move(text);
    constexpr unsigned flags =
        pugi::parse_default | pugi::parse_doctype | pugi::parse_embed_pcdata | pugi::parse_ws_pcdata_single;
    const auto parsed =
        document->tree.load_buffer_inplace(document->text.data(), document->text.size(), flags, pugi::encoding_utf8);
    if (parsed.status == pugi::status_out_of_memory) throw std::bad_alloc();
    if (parsed.status != pugi::status_ok) {
        return unreadable(fmt::format("is not well-formed XML at byte {}: {}", parsed.offset, parsed.description()));
    }
    int roots = 0;
    for (const auto node : document->tree.children()) {
        if (node.type() == pugi::node_element) ++roots;
        if (node.type() == pugi::node_doctype && std::string_view(node.value()).contains("<!ENTITY")) {
            return unreadable("declares XML entities, which are never expanded; write their text in place");
        }
    }
    if (roots > 1) return unreadable("is not well-formed XML: it has more than one root element");
    return document;
}

std::string_view local_name(std::string_view name) {
    return name.substr(name.rfind(':') + 1);
}

pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
    return parent.find_child([&](pugi::xml_node child) { return local_name(child.name()) == name; });
}

std::string_view attribute_named(pugi::xml_node element, std::string_view name) {
    return element.find_attribute([&](pugi::xml_attribute each) { return local_name(each.name()) == name; }).value();
}

std::string text_in(pugi::xml_node element) {
    std::string text = element.value();
    for (const auto child : element.children()) {
        if (child.type() == pugi::node_pcdata || child.type() == pugi::node_cdata) text += child.value();
    }
    return text;
}

}  // namespace posada::importing
