#include "workflows/imports/files/zip_archive.hpp"

#include <zip.h>

#include <array>

namespace posada::importing {
namespace {

std::unexpected<Problem> damaged_zip() {
    return unreadable("is a damaged or encrypted workbook");
}

std::unexpected<Problem> unpacks_too_large() {
    return oversized("unpacks to more than 200 MiB");
}

}  // namespace

Result<ZipArchive> ZipArchive::open(const File& file) {
    ZipArchive opened;
    opened.bytes_ = std::make_shared<const std::string>(file.read(0, file.size));
    auto* source = zip_source_buffer_create(opened.bytes_->data(), opened.bytes_->size(), 0, nullptr);
    auto* archive = zip_open_from_source(source, ZIP_RDONLY, nullptr);
    if (archive == nullptr) {
        zip_source_free(source);
        return damaged_zip();
    }
    opened.archive_ = {archive, zip_discard};

    std::uint64_t declared = 0;
    for (zip_int64_t index = 0; index < zip_get_num_entries(archive, 0); ++index) {
        zip_stat_t entry{};
        if (zip_stat_index(archive, static_cast<zip_uint64_t>(index), 0, &entry) != 0) return damaged_zip();
        if (entry.size > max_file_bytes - declared) return unpacks_too_large();
        declared += entry.size;
    }
    return opened;
}

bool ZipArchive::has(const std::string& name) const {
    return zip_name_locate(archive_.get(), name.c_str(), ZIP_FL_NOCASE) >= 0;
}

Result<std::string> ZipArchive::unpack(const std::string& name) {
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> entry(
        zip_fopen(archive_.get(), name.c_str(), ZIP_FL_NOCASE), zip_fclose);
    if (!entry) return damaged_zip();
    std::string content;
    std::array<char, 65536> buffer{};
    for (;;) {
        const auto got = zip_fread(entry.get(), buffer.data(), buffer.size());
        if (got < 0) return damaged_zip();
        if (got == 0) return content;
        // Count the real bytes, because the sizes that the archive declares may be false.
        unpacked_ += static_cast<std::uint64_t>(got);
        if (unpacked_ > max_file_bytes) return unpacks_too_large();
        content.append(buffer.data(), static_cast<std::size_t>(got));
    }
}

}  // namespace posada::importing
