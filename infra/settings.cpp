#include "infra/settings.hpp"

#include <algorithm>

#include "domain/unicode.hpp"
#include "infra/postgres/url.hpp"

namespace posada {
namespace {

template <class T>
Parsed<void> assign(T& target, std::string_view text) {
    if constexpr (json::is_optional<T>) {
        return text.empty() ? Parsed<void>{} : assign(target.emplace(), text);
    } else if constexpr (json::Sequence<T>) {
        for (const auto item : split(text, ',')) {
            if (!trim(item).empty()) TRY(assign(target.emplace_back(), trim(item)));
        }
    } else if constexpr (std::same_as<T, bool>) {
        if (text != "true" && text != "false") return must("be true or false");
        target = text == "true";
    } else if constexpr (Textual<T>) {
        target = TRY(from_text<T>(text));
    } else {
        target = text;
    }
    return {};
}

using Assigner = decltype(Setting::assign);

template <class T>
Assigner into(T Settings::* member) {
    return [member](Settings& settings, std::string_view text) { return assign(settings.*member, text); };
}

template <class T>
Assigner number_into(T Settings::* member, int min, int max) {
    return [=](Settings& settings, std::string_view text) -> Parsed<void> {
        if (json::is_optional<T> && text.empty()) return {};
        const auto number = parse_integer<int>(text);
        if (!number || *number < min || *number > max)
            return must(fmt::format("be a whole number from {} to {}", min, max));
        settings.*member = number.value_or(min);
        return {};
    };
}

Assigner kafka_into(std::string KafkaTarget::* member) {
    return [member](Settings& settings, std::string_view text) { return assign(settings.kafka.*member, text); };
}

Parsed<void> assign_kafka_replicas(Settings& settings, std::string_view text) {
    if (text.empty()) return {};
    settings.kafka.replicas = parse_integer<int>(text).value_or(0);
    if (settings.kafka.replicas < 1 || settings.kafka.replicas > 9) return must("be a whole number from 1 to 9");
    return {};
}

Parsed<void> assign_kafka_properties(Settings& settings, std::string_view text) {
    std::string pairs(text);
    std::ranges::replace(pairs, '\n', ';');
    for (const auto property : split(pairs, ';')) {
        if (trim(property).empty()) continue;
        const auto equals = property.find('=');
        if (equals == std::string_view::npos) return must("be name=value pairs between semicolons");
        settings.kafka.properties[std::string(trim(property.substr(0, equals)))] = trim(property.substr(equals + 1));
    }
    return {};
}

/// Assigns a URL that must start with `scheme`, with or without an s for TLS.
Assigner url_into(std::string Settings::* member, std::string_view scheme) {
    return [=](Settings& settings, std::string_view text) -> Parsed<void> {
        const auto starts_as = [&](std::string_view tls) {
            return text.starts_with(fmt::format("{}{}://", scheme, tls));
        };
        if (!text.empty() && !starts_as("") && !starts_as("s"))
            return must(fmt::format("start with {0}:// or {0}s://", scheme));
        return assign(settings.*member, text);
    };
}

/// The map cannot fill in any other placeholder, and would fail in each traveller's browser rather than here.
Parsed<void> assign_map_tiles(Settings& settings, std::string_view text) {
    TRY(url_into(&Settings::map_tiles, "http")(settings, text));
    const bool names_a_tile = text.contains("{z}") && text.contains("{x}") && text.contains("{y}");
    if (!text.empty() && (!names_a_tile || std::ranges::count(text, '{') != 3))
        return must("have {z}, {x} and {y}, and no other placeholder");
    return {};
}

Assigner database_into(std::string Settings::* member) {
    return [member](Settings& settings, std::string_view text) {
        settings.*member = text;
        return pg::check_url(settings.*member);
    };
}

Assigner file_into(std::filesystem::path Settings::* member) {
    return [member](Settings& settings, std::string_view text) -> Parsed<void> {
        settings.*member = text;
        std::error_code unreadable;
        if (text.empty() || std::filesystem::is_regular_file(settings.*member, unreadable)) return {};
        return must("name a file");
    };
}

constexpr int million = 1'000'000;
constexpr bool secret_setting = true;

}  // namespace

const std::vector<Setting>& setting_table() {
    static const std::vector<Setting> table{
        {"data", "data", "The folder for Posada's own files, and for its PostgreSQL if there is no database URL",
         into(&Settings::data)},
        {"database-url", "", "An existing PostgreSQL 14 or newer, as a libpq URL",
         database_into(&Settings::database_url), secret_setting},
        {"replica-url", "", "A standby of that database, for queries to read from",
         database_into(&Settings::replica_url), secret_setting},
        {"database-connections", "16", "How many connections requests may use at once",
         number_into(&Settings::database_connections, 2, 1000)},
        {"cache-megabytes", "256", "The most memory that search and the lodging report may keep spots in",
         number_into(&Settings::cache_megabytes, 0, million)},
        {"kafka-brokers", "", "Keep the log in Kafka, at these host:port pairs; otherwise it is kept in PostgreSQL",
         kafka_into(&KafkaTarget::brokers)},
        {"kafka-topic", "posada.events", "The log's topic", kafka_into(&KafkaTarget::topic)},
        {"kafka-replicas", "", "How many replicas a new topic gets; by default as many as the cluster's own, up to 3",
         assign_kafka_replicas},
        {"kafka-properties", "", "librdkafka properties, as name=value;name=value", assign_kafka_properties,
         secret_setting},
        {"partitions", "", "The partitions of a new log; 1 if not given",
         number_into(&Settings::partitions, 1, max_partitions)},

        {"role", "all", "all, commands, queries or projections", into(&Settings::role)},
        {"advertise", "", "The IP address at which other nodes reach this one, if not the one that it listens on",
         into(&Settings::advertise)},
        {"peer-port", "0", "The port for commands that other nodes forward; 0 picks a free one",
         number_into(&Settings::peer_port, 0, 65535)},

        {"listen", "127.0.0.1", "The address to serve on", into(&Settings::listen)},
        {"port", "8080", "The port to serve on; 0 picks a free one", number_into(&Settings::port, 0, 65535)},
        {"io-threads", "", "The threads that serve connections; one for each core, up to 8, if not given",
         number_into(&Settings::io_threads, 1, 256)},
        {"tls-certificate", "", "Serve HTTPS with this certificate chain, a PEM file",
         file_into(&Settings::tls_certificate)},
        {"tls-key", "", "Its private key, if that is not in the same file", file_into(&Settings::tls_key)},
        {"cors-origins", "localhost", "Origins whose pages may call the API; * is any, localhost is any local one",
         into(&Settings::cors_origins)},
        {"trusted-proxies", "", "Addresses or networks whose X-Forwarded-For, -Host and -Proto are believed",
         into(&Settings::trusted_proxies)},
        {"logins-per-minute", "20", "Failed logins allowed to one address; 0 is no limit",
         number_into(&Settings::logins_per_minute, 0, million)},
        {"wrong-codes-per-minute", "20",
         "Wrong reservation codes allowed to one address, and as many promo codes and reminders; 0 is no limit",
         number_into(&Settings::wrong_codes_per_minute, 0, million)},
        {"bookings-per-minute", "120", "Anonymous bookings allowed to one address; 0 is no limit",
         number_into(&Settings::bookings_per_minute, 0, million)},
        {"rate-burst", "120", "How many logins, codes or bookings an address may send at once",
         number_into(&Settings::rate_burst, 1, million)},
        {"room-nights-per-day", "",
         "Rooms times nights that one address may take; 0 is no limit. 1000 if not given, or 0 if bookings-per-minute "
         "is",
         number_into(&Settings::room_nights_per_day, 0, million)},
        {"search-cost-per-minute", "20000000",
         "Lodgings times nights that one address's large searches may price; 0 is no limit",
         number_into(&Settings::search_cost_per_minute, 0, 1000 * million)},

        {"admin-email", "admin@example.com", "The first admin's address, used while there is no admin",
         into(&Settings::admin_email)},
        {"admin-password", "", "The first admin's password; otherwise one is generated and printed once",
         into(&Settings::admin_password), secret_setting},
        {"session-seconds", "43200", "How long a login lasts",
         number_into(&Settings::session_seconds, 1, 100 * million)},
        {"erase-after-days", "", "Erase each guest's personal data this many days after check-out",
         number_into(&Settings::erase_after_days, 0, 36500)},

        {"public-url", "", "How others reach this server, for links that it hands out",
         url_into(&Settings::public_url, "http")},
        {"smtp-url", "", "The mail server; without one, mail is written into the data folder",
         url_into(&Settings::smtp_url, "smtp"), secret_setting},
        {"smtp-user", "", "The user name at the mail server", into(&Settings::smtp_user)},
        {"smtp-password", "", "The password at the mail server", into(&Settings::smtp_password), secret_setting},
        {"mail-from", "posada@localhost", "The sender of guests' mail", into(&Settings::mail_from)},
        {"ca-file", "", "Certificates to trust for every outside server, instead of the system's",
         file_into(&Settings::ca_file)},
        {"outbound-allow", "", "Loopback, private or link-local networks that webhooks and calendar feeds may reach",
         into(&Settings::outbound_allow)},
        {"feed-poll-seconds", "900", "How often outside calendars are fetched",
         number_into(&Settings::feed_poll_seconds, 1, million)},
        {"stripe-url", "https://api.stripe.com", "The base address of Stripe's API",
         url_into(&Settings::stripe_url, "http")},
        {"mercado-pago-url", "https://api.mercadopago.com", "The base address of Mercado Pago's API",
         url_into(&Settings::mercado_pago_url, "http")},

        {"importers", "", "The folder of plug-in importers; importers/ in the data folder if not given",
         into(&Settings::importers)},
        {"import-folder", "",
         "The only folder whose files an import may name by path; imports/ in the data folder if not given",
         into(&Settings::import_folder)},
        {"importer-seconds", "300", "How long a plug-in importer may run",
         number_into(&Settings::importer_seconds, 1, million)},

        {"regions", "Metropolitana,Centro Sur,Este,Litoral Norte,Corredor Pájaros Pintados",
         "The regions of a new installation", into(&Settings::regions)},
        {"currency", "USD", "The currency of a lodging that names none", into(&Settings::currency)},
        {"time-zone", "America/Montevideo", "The time zone of a lodging that names none", into(&Settings::time_zone)},
        {"contact-phone", "", "The phone number that guests are shown for a lodging that has none",
         into(&Settings::contact_phone)},
        {"map-tiles", "", "The address of the map's tiles, with {z}, {x} and {y}; without one, maps show an outline",
         assign_map_tiles},
        {"map-attribution", "", "The credit that the tiles' provider asks for, as plain text",
         into(&Settings::map_attribution)},
        {"demo", "false", "Give a new installation a demo catalogue", into(&Settings::demo)},
        {"log-level", "info", "debug, info, warn, error or off", into(&Settings::log_level)},
        {"log-format", "text", "text, or json for one object a line", into(&Settings::log_format)},
        {"metrics-token", "", "A bearer token that opens /metrics even while the database is down",
         into(&Settings::metrics_token), secret_setting},
    };
    return table;
}

std::string variable_for(std::string_view name) {
    std::string variable = "POSADA_";
    for (const char c : name) variable += c == '-' ? '_' : static_cast<char>(std::toupper(c));
    return variable;
}

void add_setting_error(FieldErrors& errors, std::string_view name, std::string_view place, std::string_view message) {
    if (place.empty()) {
        errors.add(fmt::format("--{} ({})", name, variable_for(name)), std::string(message));
    } else {
        errors.add(name, fmt::format("({}) {}", place, message));
    }
}

Result<Settings> make_settings(const SettingTexts& given, const SettingTexts& places) {
    Settings settings;
    FieldErrors errors;
    const auto add_error = [&](std::string_view name, std::string_view message) {
        const auto place = places.find(name);
        add_setting_error(errors, name, place != places.end() ? place->second : "", message);
    };
    for (const auto& setting : setting_table()) {
        const auto found = given.find(setting.name);
        const auto assigned = setting.assign(settings, found != given.end() ? found->second : setting.fallback);
        if (!assigned) add_error(setting.name, assigned.error());
    }
    if (!settings.time_zone.is_known()) add_error("time-zone", fmt::format("must {}", TimeZone::wanted));
    if (!settings.currency.is_known()) add_error("currency", "must be an ISO 4217 code");
    TRY(fail_if_any(std::move(errors)));
    if (settings.importers.empty()) settings.importers = settings.data / "importers";
    if (settings.import_folder.empty()) settings.import_folder = settings.data / "imports";
    return settings;
}

}  // namespace posada
