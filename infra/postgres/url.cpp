#include "infra/postgres/url.hpp"

#include <libpq-fe.h>

#include <memory>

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

bool holds_misplaced_text(const PQconninfoOption& option) {
    const std::string_view name = option.keyword;
    const std::string_view value = option.val != nullptr ? option.val : "";
    if (name == "port") return value.find_first_not_of("0123456789,") != std::string_view::npos;
    return !name.ends_with("password") && (value.contains("password=") || value.contains("://"));
}

}  // namespace

Parsed<void> check_url(const std::string& url) {
    const std::unique_ptr<PQconninfoOption, decltype(&PQconninfoFree)> options(PQconninfoParse(url.c_str(), nullptr),
                                                                               PQconninfoFree);
    bool sound = options != nullptr && !has_unescaped_password(url);
    for (const auto* option = options.get(); sound && option->keyword != nullptr; ++option) {
        sound = !holds_misplaced_text(*option);
    }
    if (sound) return {};
    return must("be like postgresql://user:password@host:5432/database, with any % / ? @ in a part percent-encoded");
}

bool names_several_hosts(const std::string& url) {
    const std::unique_ptr<PQconninfoOption, decltype(&PQconninfoFree)> options(PQconninfoParse(url.c_str(), nullptr),
                                                                               PQconninfoFree);
    for (const auto* option = options.get(); option != nullptr && option->keyword != nullptr; ++option) {
        const bool is_host = std::string_view(option->keyword).starts_with("host");
        if (is_host && option->val != nullptr && std::string_view(option->val).contains(',')) return true;
    }
    return false;
}

std::pair<std::string, std::string> split_off_password(const std::string& url) {
    const std::unique_ptr<PQconninfoOption, decltype(&PQconninfoFree)> options(PQconninfoParse(url.c_str(), nullptr),
                                                                               PQconninfoFree);
    std::string rest;
    std::string password;
    for (const auto* option = options.get(); option != nullptr && option->keyword != nullptr; ++option) {
        if (option->val == nullptr) continue;
        if (std::string_view(option->keyword) == "password") {
            password = option->val;
            continue;
        }
        rest.append(option->keyword).append("='");
        append_escaped(rest, option->val, "'\\");
        rest += "' ";
    }
    return {rest, password};
}

}  // namespace posada::pg
