// Preloaded into PostgreSQL. While the file named by FULL_DISK_FLAG exists, a write that would grow a file fails as it
// does on a full disk. A real file system of limited size would need root.

#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>

// NOLINTBEGIN: this replaces a function of the C library
extern "C" ssize_t pwrite(int file, const void* bytes, size_t count, off_t offset) {
    struct stat status{};
    if (::fstat(file, &status) == 0 && offset + static_cast<off_t>(count) > status.st_size &&
        ::access(std::getenv("FULL_DISK_FLAG"), F_OK) == 0) {
        errno = ENOSPC;
        return -1;
    }
    return ::syscall(SYS_pwrite64, file, bytes, count, offset);
}

extern "C" int posix_fallocate(int file, off_t offset, off_t length) {
    if (::access(std::getenv("FULL_DISK_FLAG"), F_OK) == 0) return ENOSPC;
    return ::syscall(SYS_fallocate, file, 0, offset, length) == 0 ? 0 : errno;
}
// NOLINTEND
