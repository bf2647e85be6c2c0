#pragma once

#include <libical/ical.h>

#include <memory>
#include <vector>

#include "domain/text_form.hpp"

// Helpers for libical's component tree. Only the sources in this folder may use them.
namespace posada::ical {

struct ComponentDeleter {
    void operator()(icalcomponent* component) const { icalcomponent_free(component); }
};
using Component = std::unique_ptr<icalcomponent, ComponentDeleter>;

/// Parses the VCALENDARs of a file, keeping the properties that affect dates, and the first words of each SUMMARY and
/// PRODID in lower case. It fails on a truncated file.
Parsed<std::vector<Component>> parse_calendars(std::string_view file);

std::vector<icalcomponent*> children_of(icalcomponent* parent, icalcomponent_kind kind);
std::vector<icalproperty*> properties_of(icalcomponent* component, icalproperty_kind kind);

}  // namespace posada::ical
