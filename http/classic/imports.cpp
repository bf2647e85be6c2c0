#include <algorithm>
#include <set>

#include "domain/unicode.hpp"
#include "http/classic/dialect.hpp"
#include "http/classic/import_rules.hpp"
#include "http/routes.hpp"
#include "infra/files.hpp"
#include "workflows/imports/files/numbers.hpp"
#include "workflows/imports/files/words.hpp"
#include "workflows/imports/run.hpp"

// The original responds when the import is done, so these handlers run it within the request and not as a job.
namespace posada::http {
namespace {

using importing::Field;

/// This is smaller than a job's limit, because the request occupies a worker and delays a shutdown.
constexpr std::uint64_t max_classic_import_bytes = std::uint64_t{10} << 20U;

struct ClassicImportQuery {
    std::string path_of_dll;
};
BOOST_DESCRIBE_STRUCT(ClassicImportQuery, (), (path_of_dll))

struct ClassicImportParameter {
    std::string name;
    std::string type;
    std::string value;
};
BOOST_DESCRIBE_STRUCT(ClassicImportParameter, (), (name, type, value))
using ClassicImportParameters = std::vector<ClassicImportParameter>;

/// One of the two built-in importers, or a plug-in.
struct ClassicImporter {
    importing::Format format = importing::Format::json;
    std::optional<workflows::Importer> plugin;
};

std::vector<workflows::Importer> lodging_plugins(const Call& call) {
    auto plugins = workflows::list_importers(call.services.settings);
    std::erase_if(plugins, [](const workflows::Importer& each) {
        return each.problem || std::ranges::find(*each.kinds, importing::Kind::lodgings) == each.kinds->end();
    });
    return plugins;
}

/// Finds the installed importer that the last part of `pathOfDll` names. Nothing is loaded from that path.
Result<ClassicImporter> chosen_importer(const Call& call) {
    const auto path = TRY(classic::read_query<ClassicImportQuery>(call)).path_of_dll;
    auto name = fold(path.substr(path.find_last_of("/\\") + 1));
    if (name.ends_with(".dll")) name.resize(name.size() - 4);
    if (name == "importerjson" || name == "importador json") return ClassicImporter{.format = importing::Format::json};
    if (name == "importerxml" || name == "importador xml") return ClassicImporter{.format = importing::Format::xml};
    for (auto& plugin : lodging_plugins(call)) {
        if (fold(plugin.name) == name) return ClassicImporter{.plugin = std::move(plugin)};
    }
    return classic::refusal(Code::internal_error, "No hay un importador instalado con ese nombre.");
}

Result<Response> list_classic_importers(Call& call) {
    std::vector<std::string> names{"Importador JSON", "Importador XML"};
    for (const auto& plugin : lodging_plugins(call)) names.push_back(plugin.name);
    return Response::of("application/json", json::write(names));
}

ClassicImportParameters parameters_of_importer(const ClassicImporter& importer) {
    if (!importer.plugin) {
        return {
            {.name = importer.format == importing::Format::xml ? "pathOfXmlFile" : "pathOfJsonFile", .type = "file"}};
    }
    ClassicImportParameters all;
    for (const auto& each : *importer.plugin->parameters)
        all.push_back({.name = each.name, .type = to_text(*each.type)});
    return all;
}

Result<Response> list_classic_import_parameters(Call& call) {
    return Response::of("application/json", json::write(parameters_of_importer(TRY(chosen_importer(call)))));
}

Result<std::shared_ptr<Descriptor>> open_import_path(const Call& call, std::string path) {
    const auto& folder = call.services.settings.import_folder;
    auto file = open_inside(folder, path);
    // The original runs on Windows, so its users separate folders with backslashes.
    std::ranges::replace(path, '\\', '/');
    if (!file) file = open_inside(folder, path);
    if (!file) return classic::refusal(Code::invalid_request, "El archivo no existe en la carpeta de importación.");
    if (size_of(*file) > max_classic_import_bytes) {
        return classic::refusal(Code::invalid_request, "El archivo supera los 10 MiB; use posada import.");
    }
    return std::make_shared<Descriptor>(*std::move(file));
}

/// Builds the import request. The Angular client always calls its single parameter `path`, so a single parameter is
/// accepted under any name.
Result<workflows::ImportRequest> classic_import_request(const Call& call, const ClassicImporter& importer,
                                                        ClassicImportParameters given) {
    const auto declared = parameters_of_importer(importer);
    if (!importer.plugin && given.size() != 1) {
        return classic::refusal(Code::invalid_request, "El importador necesita exactamente un parámetro.");
    }
    if (declared.size() == 1 && given.size() == 1) given.front().name = declared.front().name;

    workflows::ImportRequest request{.origin = call.origin()};
    const auto file = std::ranges::find(declared, "file", &ClassicImportParameter::type);
    std::map<std::string, std::string> values;
    for (const auto& parameter : given) {
        if (file != declared.end() && parameter.name == file->name) {
            request.file = TRY(open_import_path(call, parameter.value));
        } else if (!parameter.value.empty()) {
            values[parameter.name] = parameter.value;
        }
    }
    if (!importer.plugin) return request;
    auto prepared = workflows::prepare_importer(*importer.plugin, request.kind, values, request.file != nullptr);
    if (!prepared) return classic::refusal(Code::invalid_request, "Los parámetros no son los que pide el importador.");
    request.importer = *std::move(prepared);
    return request;
}

/// Whether the file is in the importer's format. Each importer reads only its own, and JSON must be an array.
bool suits_importer(const Descriptor& file, importing::Format format) {
    const auto head = read_at(file, 0, 4096);
    const auto first = head.find_first_not_of(std::string_view(" \t\r\n\xEF\xBB\xBF\xFF\xFE\0", 10));
    return first != std::string::npos && head[first] == (format == importing::Format::xml ? '<' : '[');
}

/// Converts a row to the format of the original's import files.
json::Value as_classic_row(const importing::Sheet& sheet, const importing::Row& row) {
    const auto text = [&](Field field) { return quotable(sheet.cell(row, field).text); };
    const auto whole_text = [&](Field field) {
        const auto written = sheet.cell(row, field).text;
        return count_characters(written) ? written : text(field);
    };
    const auto number = [&](Field field) {
        const auto read = importing::read_number(sheet.cell(row, field), importing::DecimalMark::point);
        return json::Value{.kind = json::Kind::number, .text = read.value_or(Money{}).text()};
    };
    const auto list = [&](Field field) {
        auto items = json::Value::array();
        for (const auto& item : importing::items_of({.text = whole_text(field)})) items.push(json::Value::string(item));
        return items;
    };
    auto spot = json::Value::object();
    spot.set("id", text(Field::spot_id))
        .set("name", whole_text(Field::spot))
        .set("description", whole_text(Field::spot_description))
        .set("regionId", text(Field::region))
        .set("imagePath", whole_text(Field::spot_image))
        .set("listOfCategoriesId", list(Field::category));
    return json::Value::object()
        .set("name", whole_text(Field::name))
        .set("description", whole_text(Field::description))
        .set("quantityOfStars", number(Field::stars))
        .set("address", whole_text(Field::address))
        .set("images", list(Field::images))
        .set("pricePerNight", number(Field::price))
        .set("isAvailable", json::Value::boolean(importing::read_yes_or_no(text(Field::open)).value_or(true)))
        .set("touristSpot", std::move(spot));
}

Result<Response> failed_classic_rows(const workflows::ImportRun& run) {
    std::set<std::int64_t> numbers;
    for (const auto& rejected : run.report->rejected) numbers.insert(rejected.row);
    auto rows = json::Value::array();
    TRY(run.sheet->table.rows([&](importing::Row& row) -> Result<bool> {
        if (numbers.contains(row.number)) rows.push(as_classic_row(*run.sheet, row));
        return true;
    }));
    return Response::of("application/json", json::write(rows), 400);
}

/// Reads the rows in a dry run, so that they can be checked before anything is written.
Result<importing::Sheet> read_classic_sheet(Call& call, workflows::ImportRequest request) {
    request.dry_run = true;
    workflows::ImportRun run(call.services, request, {}, [](vault::ImportProgress /*progress*/) {});
    const auto outcome = run.run();
    if (!outcome && (outcome.error().code == Code::invalid_request || outcome.error().code == Code::too_large)) {
        return classic::refusal(Code::invalid_request, "No se pudo leer el archivo; no se importó nada.");
    }
    if (!outcome) return std::unexpected(outcome.error());
    if (run.report->rows == 0) return classic::refusal(Code::invalid_request, "El archivo no tiene hospedajes.");
    return *std::move(run.sheet);
}

Result<Response> run_classic_import(Call& call) {
    const auto importer = TRY(chosen_importer(call));
    auto given = TRY(classic::read_body<ClassicImportParameters>(call));
    const auto request = TRY(classic_import_request(call, importer, std::move(given)));
    if (!importer.plugin && !suits_importer(*request.file, importer.format)) {
        return classic::refusal(Code::invalid_request, "El archivo no tiene el formato que lee ese importador.");
    }
    workflows::ImportRun run(call.services, request, {}, [](vault::ImportProgress /*progress*/) {});
    run.sheet = TRY(classic::with_classic_rules(call, TRY(read_classic_sheet(call, request))));
    run.report.emplace();
    TRY(workflows::import_lodgings(run));
    TRY(run.await_projected());
    call.response_headers.emplace_back("Posada-Position", run.written.text());
    if (run.report->rejected_count > 0) return failed_classic_rows(run);
    if (const auto conflicts = run.report->conflict_count; conflicts > 0) {
        return classic::sentence(
            call.request,
            fmt::format("Los hospedajes se importaron, pero en {} se conservaron los cambios hechos en Posada.",
                        conflicts));
    }
    return classic::sentence(call.request, "Los hospedajes se importaron correctamente.");
}

}  // namespace

void add_classic_import_routes(std::vector<Route>& table) {
    RouteGroup api(table, classic::prefix, classic_dialect());
    api.add_bare("GET", "/imports", {.summary = "The importers' names", .access = access::admins}).handle =
        list_classic_importers;
    for (const auto* path : {"/imports/theParameterOfDllSelected", "/imports/parametersOfDllSelected"}) {
        api.add_bare("GET", path, {.summary = "An importer's parameters", .access = access::admins}).handle =
            list_classic_import_parameters;
    }
    api.add_bare("POST", "/imports",
                 {.summary = "Import lodgings from the import folder", .access = access::admins, .status = 200})
        .handle = run_classic_import;
}

}  // namespace posada::http
