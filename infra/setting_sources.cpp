#include "infra/setting_sources.hpp"

#include <algorithm>
#include <array>
#include <fstream>

#include "domain/unicode.hpp"
#include "infra/log/kafka_properties.hpp"

namespace posada {
namespace {

/// The settings from one source: their values by name and, for those from a file, where they were found.
struct SettingLayer {
    SettingTexts values;
    SettingTexts places;

    [[nodiscard]] std::string place_of(std::string_view name) const {
        const auto found = places.find(name);
        return found != places.end() ? found->second : "";
    }
};

/// Reads a file, which may be a pipe. An error does not quote the path, which may be a secret given by mistake.
Parsed<std::string> read_setting_file(const std::filesystem::path& path) {
    std::ifstream file(path, std::ios::binary);
    std::string text(max_setting_file_bytes + 1, '\0');
    file.read(text.data(), std::ssize(text));
    if (!file.is_open() || file.bad()) {
        return must(fmt::format("name a file that can be read ({})", std::generic_category().message(errno)));
    }
    text.resize(static_cast<std::size_t>(file.gcount()));
    if (text.size() > max_setting_file_bytes || text.contains('\0')) {
        return must(fmt::format("name a text file of at most {} KiB", max_setting_file_bytes >> 10U));
    }
    const std::string_view byte_order_mark = "\xEF\xBB\xBF";
    return text.starts_with(byte_order_mark) ? text.substr(byte_order_mark.size()) : text;
}

Parsed<std::string> read_secret_file(const std::filesystem::path& path) {
    auto secret = TRY(read_setting_file(path));
    secret.erase(secret.find_last_not_of("\r\n") + 1);
    // An empty secret is dangerous: an empty database URL would silently select another database.
    if (secret.empty()) return must("name a file that is not empty");
    return secret;
}

bool is_setting_name(std::string_view name) {
    return std::ranges::any_of(setting_table(), [&](const Setting& setting) {
        return name == setting.name || (setting.secret && name == setting.name_of_file());
    });
}

/// Whether the text is safe to quote in an error. Anything that does not look like a name may be a stray secret.
bool could_be_setting_name(std::string_view name) {
    return !name.empty() && name.find_first_not_of("abcdefghijklmnopqrstuvwxyz-_") == std::string_view::npos;
}

std::string_view without_quotes(std::string_view value) {
    const bool quoted = value.size() >= 2 && value.front() == value.back() && (value[0] == '"' || value[0] == '\'');
    return quoted ? value.substr(1, value.size() - 2) : value;
}

SettingLayer parse_config(std::string_view text, const std::filesystem::path& path, FieldErrors& errors) {
    SettingLayer config;
    int number = 0;
    for (const auto untrimmed : split(text, '\n')) {
        const auto line = trim(untrimmed);
        const auto place = fmt::format("{}, line {}", path.string(), ++number);
        if (line.empty() || line.starts_with('#')) continue;
        const auto equals = line.find('=');
        const std::string name(trim(line.substr(0, equals)));
        if (equals == std::string_view::npos || !could_be_setting_name(name)) {
            add_setting_error(errors, "config", place, "must have a line like port = 8080, or a # comment");
        } else if (!is_setting_name(name)) {
            add_setting_error(errors, name, place, "is not a setting");
        } else if (!config.places.emplace(name, place).second) {
            add_setting_error(errors, name, place, "is given twice");
        } else {
            config.values[name] = without_quotes(trim(line.substr(equals + 1)));
        }
    }
    return config;
}

/// Copies the setting into `chosen` if the layer gives it, directly or as a secret file. Returns whether it does.
bool choose_from(const SettingLayer& layer, const Setting& setting, SettingLayer& chosen, FieldErrors& errors) {
    const std::string name(setting.name);
    const auto value = layer.values.find(name);
    const auto file = setting.secret ? layer.values.find(setting.name_of_file()) : layer.values.end();
    if (file == layer.values.end()) {
        if (value == layer.values.end()) return false;
        chosen.values[name] = value->second;
        chosen.places[name] = layer.place_of(name);
        return true;
    }
    const auto& [option, path] = *file;
    if (value != layer.values.end()) {
        add_setting_error(errors, option, layer.place_of(option), fmt::format("must not be given beside {}", name));
    } else if (const auto secret = read_secret_file(path)) {
        chosen.values[name] = *secret;
        chosen.places[name] = path;
    } else {
        add_setting_error(errors, option, layer.place_of(option), secret.error());
    }
    return true;
}

}  // namespace

Result<Settings> load_settings(const SettingSources& sources) {
    FieldErrors errors;
    std::array<SettingLayer, 3> layers{{{.values = sources.flags}, {.values = sources.variables}, {}}};
    if (!sources.config_file.empty()) {
        const auto text = read_setting_file(sources.config_file);
        if (!text) add_setting_error(errors, "config", "", text.error());
        layers.back() = parse_config(text.value_or(""), sources.config_file, errors);
    }

    SettingLayer chosen;
    for (const auto& setting : setting_table()) {
        if (!sources.wanted.contains(setting.name)) continue;
        for (const auto& layer : layers) {
            if (choose_from(layer, setting, chosen, errors)) break;
        }
    }

    auto settings = make_settings(chosen.values, chosen.places);
    if (!settings) {
        errors.add(settings.error().errors);
    } else if (const auto checked = check_kafka_properties(settings->kafka.properties); !checked) {
        add_setting_error(errors, "kafka-properties", chosen.place_of("kafka-properties"), checked.error());
    }
    TRY(fail_if_any(std::move(errors)));
    return settings;
}

}  // namespace posada
