#include "workflows/imports/plugins.hpp"

#include <algorithm>
#include <future>

#include "domain/json/read.hpp"
#include "domain/json/write.hpp"
#include "domain/unicode.hpp"
#include "infra/files.hpp"
#include "infra/subprocess.hpp"
#include "workflows/imports/files/file.hpp"

namespace posada::workflows {
namespace {

constexpr std::size_t max_importers = 50;
constexpr std::chrono::seconds time_to_describe{5};
constexpr std::uint64_t max_description_bytes = std::uint64_t{64} << 10U;

/// Builds a minimal environment for a plug-in, because the server's own variables hold secrets.
std::vector<std::string> importer_environment() {
    std::vector<std::string> variables{"LANG=C.UTF-8"};
    for (char* const* each = environ; *each != nullptr; ++each) {
        const std::string_view variable = *each;
        if (variable.starts_with("PATH=") || variable.starts_with("IMPORTER_")) variables.emplace_back(variable);
    }
    return variables;
}

std::vector<std::filesystem::path> executables_in(const std::filesystem::path& folder) {
    std::vector<std::filesystem::path> programs;
    std::error_code missing;
    for (const auto& entry : std::filesystem::directory_iterator(folder, missing)) {
        const bool hidden = entry.path().filename().native().starts_with('.');
        if (!hidden && entry.is_regular_file(missing) && ::access(entry.path().c_str(), X_OK) == 0) {
            programs.push_back(entry.path());
        }
    }
    std::ranges::sort(programs);
    programs.resize(std::min(programs.size(), max_importers));
    return programs;
}

Parsed<ImporterDescription> description_from(const std::filesystem::path& program) {
    std::string answer;
    const auto end = run_subprocess({.program = program,
                                     .arguments = {"describe"},
                                     .environment = importer_environment(),
                                     .time_limit = time_to_describe,
                                     .output_limit = max_description_bytes},
                                    [&](std::string_view bytes) { answer += bytes; });
    if (!end.failure.empty()) return std::unexpected(fmt::format("Asked to describe itself, it {}.", end.failure));
    auto description = json::read<ImporterDescription>(answer, {.ignore_unknown = true});
    if (!description) return std::unexpected(fmt::format("In its description, {}.", description.error().detail));
    return *std::move(description);
}

Importer describe_importer(const std::filesystem::path& program) {
    const auto description = description_from(program);
    Importer importer{description.value_or(ImporterDescription{.name = {quotable(program.filename().native())}})};
    importer.program = program;
    if (!description) importer.problem = description.error();
    if (!importer.description) importer.description.emplace();
    if (!importer.kinds) importer.kinds = {{importing::Kind::lodgings, importing::Kind::reservations}};
    if (!importer.parameters) importer.parameters.emplace();
    for (auto& parameter : *importer.parameters) {
        parameter.type = parameter.type.value_or(ParameterType::text);
        parameter.required = parameter.required.value_or(false);
        if (!parameter.description) parameter.description.emplace();
    }
    if (std::ranges::count(*importer.parameters, ParameterType::file, &ImporterParameter::type) > 1) {
        importer.problem = "It has more than one file parameter.";
    }
    return importer;
}

/// Returns the last line that the plug-in marked as an error. The rest of its output is dropped, because a stack trace
/// could hold a row's data or a password.
std::string stated_reason(std::string_view errors) {
    constexpr std::string_view mark = "error: ";
    std::string reason;
    for (const auto line : split(errors, '\n')) {
        if (line.starts_with(mark)) reason = ": " + quotable(trim(line.substr(mark.size())));
    }
    return reason;
}

}  // namespace

const ImporterParameter* Importer::file_parameter() const {
    const auto found = std::ranges::find(*parameters, ParameterType::file, &ImporterParameter::type);
    return found != parameters->end() ? &*found : nullptr;
}

std::vector<Importer> list_importers(const Settings& settings) {
    // Ask them in parallel, so that the delays of slow plug-ins do not add up.
    std::vector<std::future<Importer>> asked;
    for (const auto& program : executables_in(settings.importers)) {
        asked.push_back(std::async(std::launch::async, describe_importer, program));
    }
    std::vector<Importer> importers;
    importers.reserve(asked.size());
    for (auto& answer : asked) {
        auto importer = answer.get();
        if (std::ranges::find(importers, importer.name.text(), [](const auto& each) { return each.name.text(); }) !=
            importers.end()) {
            importer.problem = "Another importer has the same name.";
        }
        importers.push_back(std::move(importer));
    }
    return importers;
}

Result<ImporterCall> prepare_importer(Importer importer, importing::Kind kind,
                                      const std::map<std::string, std::string>& values, bool has_file) {
    if (importer.problem) return invalid("importer", "cannot be used. " + *importer.problem);
    FieldErrors errors;
    if (std::ranges::find(*importer.kinds, kind) == importer.kinds->end()) {
        errors.add("importer", fmt::format("must be one that reads {}", to_text(kind)));
    }
    if (has_file && importer.file_parameter() == nullptr)
        errors.add("body", "must be empty: the importer takes no file");

    auto given = json::Value::object();
    auto unclaimed = values;
    for (const auto& parameter : *importer.parameters) {
        if (parameter.type == ParameterType::file) {
            if (has_file) given.set(parameter.name, "/dev/fd/3");
            if (!has_file && *parameter.required) errors.add("body", "must be the file that the importer reads");
        } else if (const auto value = unclaimed.extract(parameter.name); !value.empty()) {
            given.set(parameter.name, value.mapped());
        } else if (*parameter.required) {
            errors.add("param", fmt::format("must give {}", parameter.name.text()));
        }
    }
    for (const auto& [name, value] : unclaimed) {
        errors.add("param",
                   fmt::format("must not give {}, which is no text parameter of the importer", quotable(name)));
    }
    TRY(fail_if_any(std::move(errors)));
    const auto input = json::Value::object().set("kind", to_text(kind)).set("parameters", std::move(given));
    return ImporterCall{.importer = std::move(importer), .input = json::write(input) + '\n'};
}

Result<Descriptor> run_importer(const ImporterCall& call, const Descriptor* file, const Settings& settings,
                                std::stop_token stop) {
    auto rows = TRY(unnamed_file(settings.data));
    const auto end = run_subprocess({.program = call.importer.program,
                                     .arguments = {"run"},
                                     .environment = importer_environment(),
                                     .input = call.input,
                                     .attachment = file,
                                     .time_limit = std::chrono::seconds(settings.importer_seconds),
                                     .output_limit = importing::max_file_bytes,
                                     .stop = std::move(stop)},
                                    [&](std::string_view bytes) { append_to(rows, bytes); });
    if (!end.failure.empty()) {
        return refuse(Code::invalid_request,
                      fmt::format("The importer {} {}{}. Nothing was imported.", call.importer.name.text(), end.failure,
                                  stated_reason(end.errors)));
    }
    // Empty output is valid, and means no rows.
    if (size_of(rows) == 0) append_to(rows, "[]");
    return rows;
}

}  // namespace posada::workflows
