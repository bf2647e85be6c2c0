#pragma once

#include "queries/catalogue.hpp"
#include "queries/lodgings.hpp"

namespace posada::http {

/// What a page's head says of the site that it is on.
struct PageSite {
    std::string name;
    /// The start of absolute URLs, without a final slash.
    std::string root;
};

// These write the elements that search engines and chat previews read, since those may run no script.
std::string head_of(const queries::Lodging& lodging, const PageSite& site);
std::string head_of(const queries::Spot& spot, const PageSite& site);

/// Escapes text for an element or a double-quoted attribute, in HTML or XML.
std::string escape_markup(std::string_view text);

}  // namespace posada::http
