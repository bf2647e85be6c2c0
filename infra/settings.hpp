#pragma once

#include <filesystem>

#include "domain/money.hpp"
#include "domain/time_zone.hpp"
#include "infra/log/kafka_log.hpp"
#include "infra/logging.hpp"
#include "infra/network.hpp"
#include "infra/vault/accounts.hpp"

namespace posada {

/// Which parts of Posada a process runs. A node of any role accepts any request.
BOOST_DEFINE_FIXED_ENUM_CLASS(NodeRole, std::uint8_t, all, commands, queries, projections)

/// The defaults and the meaning of each member are in the table in settings.cpp.
struct Settings {
    std::filesystem::path data;
    std::string database_url;
    std::string replica_url;
    int database_connections = 0;
    int cache_megabytes = 0;
    KafkaTarget kafka;
    std::optional<int> partitions;

    NodeRole role = NodeRole::all;
    std::optional<IpAddress> advertise;
    int peer_port = 0;

    IpAddress listen;
    int port = 0;
    std::optional<int> io_threads;
    std::filesystem::path tls_certificate;
    std::filesystem::path tls_key;
    std::vector<std::string> cors_origins;
    std::vector<Network> trusted_proxies;
    int logins_per_minute = 0;
    int wrong_codes_per_minute = 0;
    int bookings_per_minute = 0;
    int rate_burst = 0;
    std::optional<int> room_nights_per_day;
    int search_cost_per_minute = 0;

    Email admin_email;
    std::optional<vault::Password> admin_password;
    int session_seconds = 0;
    std::optional<int> erase_after_days;

    std::string public_url;
    std::string smtp_url;
    std::string smtp_user;
    std::string smtp_password;
    Email mail_from;
    std::filesystem::path ca_file;
    std::vector<Network> outbound_allow;
    int feed_poll_seconds = 0;
    std::string stripe_url;
    std::string mercado_pago_url;

    std::filesystem::path importers;
    std::filesystem::path import_folder;
    int importer_seconds = 0;

    std::vector<Name> regions;
    Currency currency;
    TimeZone time_zone;
    Line<0, 100> contact_phone;
    std::string map_tiles;
    Line<0, 200> map_attribution;
    bool demo = false;
    logging::Level log_level = logging::Level::info;
    logging::Format log_format = logging::Format::text;
    std::string metrics_token;

    [[nodiscard]] bool runs_commands() const { return role == NodeRole::all || role == NodeRole::commands; }
    [[nodiscard]] bool runs_projections() const { return role == NodeRole::all || role == NodeRole::projections; }
    /// The number that a guest is shown, given the lodging's own.
    [[nodiscard]] std::string phone_for_guests(const std::string& own) const {
        return own.empty() ? std::string(contact_phone) : own;
    }
};

/// One row of the table that feeds flags, variables, the config file, `--help`, the man page and docs/settings.md.
struct Setting {
    /// `database-url` is the flag `--database-url` and the variable `POSADA_DATABASE_URL`.
    std::string_view name;
    std::string_view fallback;
    std::string_view help;
    std::function<Parsed<void>(Settings&, std::string_view)> assign;
    /// A secret can also be given as the path of a file that holds it, under `name_of_file()`.
    bool secret = false;

    [[nodiscard]] std::string name_of_file() const { return std::string(name) + "-file"; }
};

const std::vector<Setting>& setting_table();

/// The environment variable for a setting's name.
std::string variable_for(std::string_view name);

/// Unparsed values, keyed by setting name.
using SettingTexts = std::map<std::string, std::string, std::less<>>;

/// Parses the settings, using defaults for those not given. A failure names every invalid setting and quotes no secret.
/// `places` says where the values that came from files were found.
Result<Settings> make_settings(const SettingTexts& given, const SettingTexts& places = {});

/// Adds an error for a setting. The error names its `place` in a file if it has one, or else its flag and variable.
void add_setting_error(FieldErrors& errors, std::string_view name, std::string_view place, std::string_view message);

}  // namespace posada
