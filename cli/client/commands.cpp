#include "cli/client/commands.hpp"

#include <algorithm>

#include "cli/client/table.hpp"
#include "domain/json/write.hpp"
#include "http/problem_response.hpp"

namespace posada::cli {

void add_client_commands(Subcommands& all) {
    all.insert(all.end(), {client::login_command(), client::search_command(), client::book_command(),
                           client::reservation_command(), client::cancel_command()});
    std::ranges::move(client::desk_commands(), std::back_inserter(all));
    std::ranges::move(client::report_commands(), std::back_inserter(all));
    all.push_back(client::forecast_command());
}

namespace client {
namespace {

/// The option for an API field: `contact.firstName` becomes `--first-name`.
std::string option_for(std::string_view field) {
    if (field.contains(' ') || field.starts_with('-') || field == "guests") return std::string(field);
    if (field.starts_with("reservationIds")) return "--id";
    if (field.starts_with("guests.ages") || field.starts_with("age[")) return "--age";
    if (field.starts_with("extras")) return "--extra";
    std::string option = "--";
    for (const char c : field.substr(field.rfind('.') + 1)) {
        if (c >= 'A' && c <= 'Z') option += '-';
        option += static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    }
    return option;
}

std::string in_terms_of_options(const Problem& problem) {
    if (problem.code == Code::unauthenticated && problem.detail.contains("Authorization")) {
        return "This is for staff: set POSADA_TOKEN to an API key, or to a token from `posada login`.";
    }
    FieldErrors renamed;
    for (const auto& [field, messages] : problem.errors.by_field()) {
        for (const auto& message : messages) renamed.add(option_for(field), message);
    }
    return renamed.empty() ? problem.detail : invalid(std::move(renamed)).error().detail;
}

}  // namespace

std::function<Result<int>(const Arguments&)> showing(std::function<Result<Shown>(const Arguments&)> work) {
    return [work = std::move(work)](const Arguments& arguments) -> Result<int> {
        const bool as_json = arguments.contains("json");
        const auto shown = work(arguments);
        if (shown) {
            fmt::print("{}", as_json ? json::write(shown->for_programs) + '\n' : shown->for_people);
            if (std::fflush(stdout) != 0) return refuse(Code::unavailable, "the output cannot be written");
            return exit_status::ok;
        }
        const auto& problem = shown.error();
        if (as_json) fmt::print("{}\n", http::problem_response(problem, http::status_of(problem.code)).body);
        return refuse(problem.code, printable(in_terms_of_options(problem)));
    };
}

Query query_of(const Arguments& arguments, std::initializer_list<std::string_view> options) {
    Query query;
    for (const auto option : options) {
        std::string name(option);
        std::ranges::replace(name, '-', '_');
        if (const auto value = arguments.value(option)) query.emplace_back(json::camel_case(name), *value);
    }
    return query;
}

Result<json::Value> whole_list(ApiClient& api, std::string_view path, const Query& query) {
    constexpr std::size_t page_size = 200;
    auto items = json::Value::array();
    for (std::size_t page = 1; items.children.size() == (page - 1) * page_size; ++page) {
        auto paged = query;
        paged.insert(paged.end(), {{"page", std::to_string(page)}, {"pageSize", std::to_string(page_size)}});
        auto answer = TRY(api.get(path, paged));
        std::ranges::move(answer["items"].children, std::back_inserter(items.children));
    }
    const auto total = json::Value::number(std::ssize(items.children));
    return json::Value::object()
        .set("items", std::move(items))
        .set("page", json::Value::number(1))
        .set("pageSize", total)
        .set("total", total);
}

}  // namespace client
}  // namespace posada::cli
