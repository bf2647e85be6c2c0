#include "workflows/invoices/pdf.hpp"

#include <filesystem>

#include "domain/json/write.hpp"
#include "domain/unicode.hpp"
#include "infra/subprocess.hpp"
#include "workflows/invoices/invoice_sheet.hpp"

namespace posada::workflows {
namespace {

/// It is beside the server in a build folder, and under `libexec` once it is installed.
std::filesystem::path typesetter_path() {
    const auto folder = std::filesystem::read_symlink("/proc/self/exe").parent_path();
    const auto beside = folder / "posada-pdf";
    return std::filesystem::exists(beside) ? beside : folder.parent_path() / "libexec/posada/posada-pdf";
}

}  // namespace

Result<std::string> invoice_pdf(const Invoice& invoice) {
    std::string pdf;
    // It gets no environment, so the server's locale cannot change the result.
    const auto end = run_subprocess({.program = typesetter_path(),
                                     .input = json::write(invoicing::sheet_of(invoice)),
                                     .time_limit = std::chrono::seconds(30),
                                     .output_limit = std::uint64_t{32} << 20U},
                                    [&](std::string_view bytes) { pdf += bytes; });
    if (end.failure.empty()) return pdf;
    const auto detail = fmt::format("The PDF was not made, because posada-pdf {}. {}", end.failure, end.errors);
    return refuse(Code::internal_error, std::string(trim(detail)));
}

}  // namespace posada::workflows
