#pragma once

#include "domain/lodging_patch.hpp"
#include "infra/settings.hpp"

namespace posada::workflows {

/// Gives a new lodging the installation's currency and time zone, unless it names its own.
inline NewLodging with_defaults(NewLodging lodging, const Settings& settings) {
    lodging.currency = lodging.currency.value_or(settings.currency);
    lodging.time_zone = lodging.time_zone.value_or(settings.time_zone);
    return lodging;
}

}  // namespace posada::workflows
