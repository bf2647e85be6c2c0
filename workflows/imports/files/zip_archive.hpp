#pragma once

#include <memory>

#include "workflows/imports/files/file.hpp"

struct zip;

namespace posada::importing {

/// A ZIP file in memory. At most `max_file_bytes` can be unpacked from it in total.
class ZipArchive {
public:
    static Result<ZipArchive> open(const File& file);

    [[nodiscard]] bool has(const std::string& name) const;
    Result<std::string> unpack(const std::string& name);

private:
    ZipArchive() = default;

    std::shared_ptr<const std::string> bytes_;
    std::shared_ptr<zip> archive_;
    std::uint64_t unpacked_ = 0;
};

}  // namespace posada::importing
