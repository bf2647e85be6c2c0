#include "infra/postgres/url.hpp"

#include <libpq-fe.h>

#include <algorithm>
#include <map>
#include <memory>
#include <optional>

#include "infra/postgres/values.hpp"

namespace posada::pg {
namespace {

/// Whether an unescaped `/`, `?` or `@` ends the password early, so that the rest would be read as a host or database.
bool has_unescaped_password(std::string_view url) {
    if (!url.starts_with("postgres://") && !url.starts_with("postgresql://")) return false;
    url.remove_prefix(url.find("//") + 2);
    // Ignore the query's values, where an @ may be part of a user name.
    const auto before_values = url.substr(0, url.find('=', url.find('?', url.find('/'))));
    const auto at = before_values.rfind('@');
    return at != std::string_view::npos && before_values.find_first_of("/?@") != at;
}

using Options = std::map<std::string, std::string>;

/// The options that the URL gives, as libpq reads them. Nothing if it cannot.
std::optional<Options> options_of(const std::string& url) {
    const std::unique_ptr<PQconninfoOption, decltype(&PQconninfoFree)> parsed(PQconninfoParse(url.c_str(), nullptr),
                                                                              PQconninfoFree);
    if (!parsed) return std::nullopt;
    Options options;
    for (const auto* option = parsed.get(); option->keyword != nullptr; ++option) {
        if (option->val != nullptr) options[option->keyword] = option->val;
    }
    return options;
}

bool holds_misplaced_text(const Options::value_type& option) {
    const auto& [name, value] = option;
    if (name == "port") return value.find_first_not_of("0123456789,") != std::string::npos;
    return !name.ends_with("password") && (value.contains("password=") || value.contains("://"));
}

}  // namespace

Parsed<void> check_url(const std::string& url) {
    const auto options = options_of(url);
    if (options && !has_unescaped_password(url) && std::ranges::none_of(*options, holds_misplaced_text)) return {};
    return must("be like postgresql://user:password@host:5432/database, with any % / ? @ in a part percent-encoded");
}

bool names_several_hosts(const std::string& url) {
    auto options = options_of(url).value_or(Options{});
    return options["host"].contains(',') || options["hostaddr"].contains(',');
}

std::pair<std::string, std::string> split_off_password(const std::string& url) {
    auto options = options_of(url).value_or(Options{});
    std::string rest;
    for (const auto& [name, value] : options) {
        if (name == "password") continue;
        rest.append(name).append("='");
        append_escaped(rest, value, "'\\");
        rest += "' ";
    }
    return {rest, options["password"]};
}

}  // namespace posada::pg
