#pragma once

#include "infra/postgres/pool.hpp"
#include "infra/settings.hpp"

namespace posada::vault {

/// What an admin has said about the installation as a whole.
struct Site {
    /// The name in the web app's header and titles.
    std::string name = "Posada";
    /// The address that links in mail start with, unless the setting `public-url` gives one. It may be empty.
    std::string url;
};
BOOST_DESCRIBE_STRUCT(Site, (), (name, url))

Site read_site(pg::Pool& db);
/// Changes the parts that are given.
void update_site(pg::Pool& db, const std::optional<std::string>& name, const std::optional<std::string>& url);

/// The start of a link in a mail, without a final slash. It is empty if no address is known. A request's Host header is
/// never used, since whoever books could choose it.
std::string root_for_mail(pg::Pool& db, const Settings& settings);

}  // namespace posada::vault
