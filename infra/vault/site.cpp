#include "infra/vault/site.hpp"

#include "infra/vault/installation.hpp"

namespace posada::vault {

Site read_site(pg::Pool& db) {
    Site site;
    patch(site.name, stored_value(db, "site name"));
    patch(site.url, stored_value(db, "site url"));
    return site;
}

void update_site(pg::Pool& db, const std::optional<std::string>& name, const std::optional<std::string>& url) {
    db.run(R"(INSERT INTO vault.installation
              SELECT * FROM (VALUES ('site name', $1::text), ('site url', $2::text)) AS given (name, value)
              WHERE value IS NOT NULL ON CONFLICT (name) DO UPDATE SET value = excluded.value)",
           name, url);
}

std::string root_for_mail(pg::Pool& db, const Settings& settings) {
    const auto url = settings.public_url.empty() ? stored_value(db, "site url").value_or("") : settings.public_url;
    // Mail that is only written to files is read on this machine.
    if (url.empty() && settings.smtp_url.empty() && settings.port != 0)
        return fmt::format("{}://localhost:{}", settings.tls_certificate.empty() ? "http" : "https", settings.port);
    return url.substr(0, url.find_last_not_of('/') + 1);
}

}  // namespace posada::vault
