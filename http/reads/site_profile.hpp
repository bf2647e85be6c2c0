#pragma once

#include "http/route_group.hpp"
#include "infra/vault/site.hpp"

namespace posada::http {

struct SiteProfile : vault::Site {
    /// The currency of a lodging that names none.
    Currency currency;
    /// The time zone of a lodging that names none.
    TimeZone time_zone;
    /// False if no mail server is set, so that mail to guests is only written to files.
    bool sends_mail = false;
};
BOOST_DESCRIBE_STRUCT(SiteProfile, (vault::Site), (currency, time_zone, sends_mail))

Result<SiteProfile> get_site_profile(Call& call, const NoInput& none);

}  // namespace posada::http
