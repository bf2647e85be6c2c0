#include "infra/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <cstdlib>

namespace posada {
namespace {

[[noreturn]] void throw_file_error(const char* doing) {
    throw std::system_error(errno, std::generic_category(), doing);
}

}  // namespace

Result<Descriptor> unnamed_file(const std::filesystem::path& folder) {
    std::filesystem::create_directories(folder);
    auto name = (folder / "spool-XXXXXX").string();
    Descriptor file(::mkostemp(name.data(), O_CLOEXEC));
    if (!file.valid()) return refuse(Code::unavailable, "The server cannot store a temporary file.");
    ::unlink(name.c_str());
    return file;
}

Result<Descriptor> open_inside(const std::filesystem::path& folder, const std::filesystem::path& path) {
    const auto not_inside = [] { return refuse(Code::not_found, "The import folder has no such file."); };
    std::error_code error;
    const auto root = std::filesystem::canonical(folder, error);
    if (error || path.native().contains('\0')) return not_inside();
    const auto real = std::filesystem::canonical(root / path, error);
    if (error || std::ranges::mismatch(root, real).in1 != root.end()) return not_inside();
    // Without O_NONBLOCK, opening a pipe would block until it has a writer.
    Descriptor file(::open(real.c_str(), O_RDONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK));
    struct stat status{};
    if (!file.valid() || ::fstat(file.get(), &status) != 0 || !S_ISREG(status.st_mode)) return not_inside();
    return file;
}

std::uint64_t size_of(const Descriptor& file) {
    struct stat status{};
    if (::fstat(file.get(), &status) != 0) throw_file_error("measuring a file");
    return static_cast<std::uint64_t>(status.st_size);
}

std::string read_at(const Descriptor& file, std::uint64_t offset, std::size_t count) {
    std::string bytes(count, '\0');
    std::size_t filled = 0;
    while (filled < count) {
        const auto got = ::pread(file.get(), &bytes[filled], count - filled, static_cast<off_t>(offset + filled));
        if (got < 0) throw_file_error("reading a file");
        if (got == 0) break;
        filled += static_cast<std::size_t>(got);
    }
    bytes.resize(filled);
    return bytes;
}

void append_to(const Descriptor& file, std::string_view bytes) {
    while (!bytes.empty()) {
        const auto written = ::write(file.get(), bytes.begin(), bytes.size());
        if (written <= 0) throw_file_error("writing a file");
        bytes.remove_prefix(static_cast<std::size_t>(written));
    }
}

}  // namespace posada
