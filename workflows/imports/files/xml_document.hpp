#pragma once

#include <pugixml.hpp>

#include <memory>

#include "workflows/imports/files/file.hpp"

namespace posada::importing {

/// A parsed document is kept whole in memory, at up to 64 bytes for each element and attribute.
constexpr std::int64_t max_xml_nodes = 20'000'000;

struct XmlDocument {
    /// `tree` points into this text.
    std::string text;
    pugi::xml_document tree;

    /// `text` must be UTF-8. A document that declares entities is rejected, and nothing external is ever read.
    static Result<std::shared_ptr<const XmlDocument>> parse(std::string text);
    [[nodiscard]] pugi::xml_node root() const { return tree.document_element(); }
};

// These ignore namespace prefixes.

std::string_view local_name(std::string_view name);
pugi::xml_node child_named(pugi::xml_node parent, std::string_view name);
std::string_view attribute_named(pugi::xml_node element, std::string_view name);
/// The element's own text and CDATA sections, joined.
std::string text_in(pugi::xml_node element);

}  // namespace posada::importing
