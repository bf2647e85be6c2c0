#pragma once

#include <stop_token>

#include "infra/descriptor.hpp"
#include "infra/settings.hpp"
#include "workflows/imports/files/options.hpp"

// Plug-in importers are executables in the importers folder. docs/importers.md describes the protocol.
namespace posada::workflows {

BOOST_DEFINE_FIXED_ENUM_CLASS(ParameterType, std::uint8_t, text, secret, file)

struct ImporterParameter {
    /// The name to give in `param`.
    Line<1, 60> name;
    /// A `secret` is never logged, and a `file` is the request's body.
    std::optional<ParameterType> type;
    /// Whether it must be given.
    std::optional<bool> required;
    /// What it is for.
    std::optional<Description> description;
};
BOOST_DESCRIBE_STRUCT(ImporterParameter, (), (name, type, required, description))

/// A plug-in's description of itself.
struct ImporterDescription {
    /// The name to give as `importer`.
    Line<1, 60> name;
    /// What it reads.
    std::optional<Description> description;
    /// What it can import. Null means both kinds.
    std::optional<List<importing::Kind, 1, 2>> kinds;
    /// What it needs to be told.
    std::optional<List<ImporterParameter, 0, 20>> parameters;
};
BOOST_DESCRIBE_STRUCT(ImporterDescription, (), (name, description, kinds, parameters))

/// An installed plug-in. Every optional member of its description is filled in.
struct Importer : ImporterDescription {
    /// Why the plug-in cannot be used. If it could not describe itself, `name` is its file name.
    std::optional<std::string> problem;
    /// This is not part of the JSON.
    std::filesystem::path program;

    [[nodiscard]] const ImporterParameter* file_parameter() const;
};
BOOST_DESCRIBE_STRUCT(Importer, (ImporterDescription), (problem))

/// Lists the plug-ins in order of file name. Each is asked to describe itself on every call, so that a new or changed
/// plug-in takes effect at once.
std::vector<Importer> list_importers(const Settings& settings);

struct ImporterCall {
    Importer importer;
    /// The plug-in's standard input.
    std::string input;
};

/// Checks a request against what the plug-in declares. `values` holds every parameter except the file, by name.
Result<ImporterCall> prepare_importer(Importer importer, importing::Kind kind,
                                      const std::map<std::string, std::string>& values, bool has_file);

/// Runs the plug-in to completion, and returns its rows in an unnamed file.
Result<Descriptor> run_importer(const ImporterCall& call, const Descriptor* file, const Settings& settings,
                                std::stop_token stop);

}  // namespace posada::workflows
