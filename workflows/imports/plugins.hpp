#pragma once

#include <stop_token>

#include "infra/descriptor.hpp"
#include "infra/settings.hpp"
#include "workflows/imports/files/options.hpp"

// Executables in the importers folder. docs/importers.md has the protocol.
namespace posada::workflows {

BOOST_DEFINE_FIXED_ENUM_CLASS(ParameterType, std::uint8_t, text, secret, file)

struct ImporterParameter {
    Line<1, 60> name;
    std::optional<ParameterType> type;
    std::optional<bool> required;
    std::optional<Description> description;
};
BOOST_DESCRIBE_STRUCT(ImporterParameter, (), (name, type, required, description))

/// What a plug-in says of itself.
struct ImporterDescription {
    Line<1, 60> name;
    std::optional<Description> description;
    /// Both, if it does not say.
    std::optional<List<importing::Kind, 1, 2>> kinds;
    std::optional<List<ImporterParameter, 0, 20>> parameters;
};
BOOST_DESCRIBE_STRUCT(ImporterDescription, (), (name, description, kinds, parameters))

/// The members of its description are all filled in.
struct Importer : ImporterDescription {
    /// Why it cannot be used. Its name is then its file's.
    std::optional<std::string> problem;
    /// Not shown.
    std::filesystem::path program;

    [[nodiscard]] const ImporterParameter* file_parameter() const;
};
BOOST_DESCRIBE_STRUCT(Importer, (ImporterDescription), (problem))

/// Asks each one anew, so that a new or changed plug-in counts at once. By file name.
std::vector<Importer> list_importers(const Settings& settings);

struct ImporterCall {
    Importer importer;
    /// What it gets on standard input.
    std::string input;
};

/// Checks a request against what the plug-in declares. `values` are names and values of all but its file parameter.
Result<ImporterCall> prepare_importer(Importer importer, importing::Kind kind,
                                      const std::map<std::string, std::string>& values, bool has_file);

/// Runs it to its end, and returns its rows in a file without a name.
Result<Descriptor> run_importer(const ImporterCall& call, const Descriptor* file, const Settings& settings,
                                std::stop_token stop);

}  // namespace posada::workflows
