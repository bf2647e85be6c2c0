#pragma once

#include <libical/ical.h>

#include <memory>
#include <vector>

#include "domain/text_form.hpp"

// libical's tree, for this folder's sources only.
namespace posada::ical {

struct ComponentDeleter {
    void operator()(icalcomponent* component) const { icalcomponent_free(component); }
};
using Component = std::unique_ptr<icalcomponent, ComponentDeleter>;

/// The VCALENDARs of a file, with only the properties that bear on dates. Fails unless the file is whole.
Parsed<std::vector<Component>> parse_calendars(std::string_view file);

std::vector<icalcomponent*> children_of(icalcomponent* parent, icalcomponent_kind kind);
std::vector<icalproperty*> properties_of(icalcomponent* component, icalproperty_kind kind);

}  // namespace posada::ical
