#include "domain/problem.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "domain/unicode.hpp"

namespace posada {

void FieldErrors::add(std::string_view field, std::string message) {
    if (by_field_.size() >= max_fields) return;
    // The name of an unknown field comes from the client, so it is sanitised.
    auto& messages = by_field_[field.empty() ? std::string(whole) : quotable(field)];
    if (std::ranges::find(messages, message) == messages.end()) messages.push_back(std::move(message));
}

void FieldErrors::add(const FieldErrors& others) {
    for (const auto& [field, messages] : others.by_field_) {
        for (const auto& message : messages) add(field, message);
    }
}

void FieldErrors::add_within(std::string_view part, const FieldErrors& others) {
    for (const auto& [field, messages] : others.by_field_) {
        const auto path = field == whole ? std::string(part) : fmt::format("{}.{}", part, field);
        for (const auto& message : messages) add(path, message);
    }
}

bool FieldErrors::has_error_in(std::string_view field) const {
    return std::ranges::any_of(by_field_, [&](const auto& entry) {
        const std::string_view faulty = entry.first;
        if (faulty == whole || faulty == field) return true;
        return faulty.starts_with(field) && (faulty[field.size()] == '.' || faulty[field.size()] == '[');
    });
}

std::unexpected<Problem> refuse(Code code, std::string detail) {
    return std::unexpected(Problem{.code = code, .detail = std::move(detail)});
}

std::unexpected<Problem> invalid(FieldErrors errors) {
    std::string detail;
    for (const auto& [field, messages] : errors.by_field()) {
        detail += fmt::format("{}{} {}", detail.empty() ? "" : "; ", field, fmt::join(messages, " and "));
    }
    return std::unexpected(
        Problem{.code = Code::invalid_request, .detail = std::move(detail), .errors = std::move(errors)});
}

std::unexpected<Problem> invalid(std::string_view field, std::string message) {
    FieldErrors errors;
    errors.add(field, std::move(message));
    return invalid(std::move(errors));
}

std::unexpected<Problem> no_such(std::string_view what) {
    return refuse(Code::not_found, fmt::format("There is no such {}.", what));
}

Problem problem_within(std::string_view part, Problem problem) {
    if (problem.errors.empty()) return {.code = problem.code, .detail = fmt::format("{}: {}", part, problem.detail)};
    FieldErrors errors;
    errors.add_within(part, problem.errors);
    return invalid(std::move(errors)).error();
}

Result<> fail_if_any(FieldErrors errors) {
    if (errors.empty()) return {};
    return invalid(std::move(errors));
}

}  // namespace posada
