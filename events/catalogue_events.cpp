#include "events/catalogue_events.hpp"

namespace posada {

std::string RegionAdded::summary() const {
    return "Added the region " + name;
}

std::string RegionRenamed::summary() const {
    return "Renamed the region to " + name;
}

std::string RegionRemoved::summary() const {
    return "Removed the region";
}

std::string CategoryAdded::summary() const {
    return "Added the category " + name;
}

std::string SpotAdded::summary() const {
    return "Added the spot " + details.name;
}

std::string SpotEdited::summary() const {
    return "Edited the spot " + details.name;
}

std::string SpotRetired::summary() const {
    return "Retired the spot";
}

}  // namespace posada
