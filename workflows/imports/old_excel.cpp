#include "workflows/imports/old_excel.hpp"

#include "infra/files.hpp"
#include "infra/subprocess.hpp"
#include "workflows/imports/files/file.hpp"

namespace posada::workflows {

bool is_old_excel(const Descriptor& file) {
    return read_at(file, 0, 4) == "\xD0\xCF\x11\xE0";
}

Result<Descriptor> convert_old_excel(const Descriptor& file, const std::filesystem::path& folder,
                                     std::stop_token stop) {
    const std::filesystem::path python = "/usr/bin/python3";
    auto converted = TRY(unnamed_file(folder));
    const auto end = run_subprocess({.program = python,
                                     .arguments = {"-I", "-c", std::string(excel_converter().front().content)},
                                     .attachment = &file,
                                     .time_limit = std::chrono::seconds(120),
                                     .output_limit = importing::max_file_bytes,
                                     .stop = std::move(stop)},
                                    [&](std::string_view bytes) { append_to(converted, bytes); });
    if (end.failure.empty()) return converted;
    std::string_view cause = "is damaged or password-protected";
    if (end.errors.empty() || end.errors.contains("MemoryError"))
        cause = "needs more than 2 minutes, 2 GiB of memory or 200 MiB as XML";
    if (!std::filesystem::exists(python) || end.errors.contains("ModuleNotFoundError"))
        cause = "this server cannot read without the package python3-xlrd";
    return importing::unreadable(fmt::format("is an Excel workbook that {}; save it as XLSX or CSV", cause));
}

}  // namespace posada::workflows
