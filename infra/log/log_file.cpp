#include "infra/log/log_file.hpp"

#include <fcntl.h>
#include <sys/file.h>

#include "domain/unicode.hpp"
#include "infra/crypto.hpp"
#include "infra/files.hpp"

namespace posada {
namespace {

constexpr std::string_view log_file_magic = "posada-log";
constexpr std::string_view log_file_version = "1";
constexpr std::size_t max_heading_bytes = 160;
constexpr std::size_t max_block_bytes = std::size_t{256} << 20U;

/// Formats the fields as one line that ends with a checksum of the fields and `content`.
std::string checked_line(std::string_view fields, std::string_view content = "") {
    const auto sum = crypto::digest("", {fields, content});
    return fmt::format("{} {:02x}\n", fields, fmt::join(sum, ""));
}

std::string line_at(const Descriptor& file, std::uint64_t place) {
    const auto bytes = read_at(file, place, max_heading_bytes);
    return bytes.substr(0, bytes.find('\n') + 1);
}

std::string block_line(Partition partition, Position position, std::string_view content) {
    return checked_line(fmt::format("{} {} {}", partition, position, content.size()), content);
}

void succeed_in_writing(bool done, const std::filesystem::path& path) {
    if (!done) throw std::system_error(errno, std::generic_category(), "writing " + path.string());
}

Result<Descriptor> open_log_file(const std::filesystem::path& path, int flags) {
    // Without O_NONBLOCK, opening a pipe would block until its other end is opened.
    Descriptor file(::open(path.c_str(), flags | O_CLOEXEC | O_NONBLOCK, 0600));
    const auto reason = file.valid() ? "it is not a regular file" : std::generic_category().message(errno);
    if (file.valid() && std::filesystem::is_regular_file(path)) return file;
    return refuse(Code::invalid_request, fmt::format("{} cannot be opened: {}", path.string(), reason));
}

}  // namespace

Result<std::unique_ptr<LogFile>> LogFile::open(const std::filesystem::path& path) {
    auto log = std::make_unique<LogFile>();
    log->path_ = path;
    log->file_ = TRY(open_log_file(path, O_RDONLY));
    const auto length = TRY(log->read_heading());
    if (length == 0) return log->faulty("is unfinished: the copy that began it was interrupted");
    TRY(log->index_up_to(length));
    return log;
}

Result<std::unique_ptr<LogFile>> LogFile::extend(const std::filesystem::path& path, int partitions,
                                                 const std::string& installation) {
    auto log = std::make_unique<LogFile>();
    log->path_ = path;
    log->file_ = TRY(open_log_file(path, O_RDWR | O_CREAT));
    if (::flock(log->file_.get(), LOCK_EX | LOCK_NB) != 0) return log->faulty("is being written by another copy");
    if (size_of(log->file_) == 0) {
        log->installation_ = installation;
        log->ends_.resize(partitions);
        log->write_at(0, log->heading(0));
    }
    const auto length = TRY(log->read_heading());
    if (log->installation_ != installation) return log->faulty("is another installation's backup; name a new file");
    if (log->partitions() != partitions) {
        return log->faulty(
            fmt::format("has {} partitions, and the log has {}; name a new file", log->partitions(), partitions));
    }
    TRY(log->index_up_to(length));
    // A bad block beyond the stated length is not damage. It only marks where a copy was interrupted.
    std::ignore = log->index_up_to(size_of(log->file_));
    succeed_in_writing(::ftruncate(log->file_.get(), static_cast<off_t>(log->length_)) == 0, path);
    return log;
}

void LogFile::finish() {
    succeed_in_writing(::fsync(file_.get()) == 0, path_);
    write_at(0, heading(length_));
    succeed_in_writing(::fsync(file_.get()) == 0, path_);
    const Descriptor folder(::open(std::filesystem::absolute(path_).parent_path().c_str(), O_DIRECTORY | O_CLOEXEC));
    if (folder.valid()) ::fsync(folder.get());
}

Result<Batches> LogFile::read(Partition partition) {
    return [this, places = places_.at(partition), next = std::size_t{0}]() mutable -> Result<std::vector<Entry>> {
        if (next == places.size()) return {};
        return TRY(block_at(places[next++])).entries;
    };
}

Result<> LogFile::append(Partition partition, std::span<const Entry> entries) {
    std::string content;
    for (const auto& entry : entries) {
        if (entry.body.contains('\n')) return faulty("cannot hold an event of several lines");
        content += fmt::format("{} {}\n", entry.remaining, entry.body);
    }
    const auto block = block_line(partition, ends_.at(partition), content) + content;
    write_at(length_, block);
    places_.at(partition).push_back(length_);
    ends_[partition] += std::ssize(entries);
    length_ += block.size();
    return {};
}

std::string LogFile::heading(std::uint64_t length) const {
    return checked_line(
        fmt::format("{} {} {} {} {:020}", log_file_magic, log_file_version, partitions(), installation_, length));
}

Result<std::uint64_t> LogFile::read_heading() {
    const auto line = line_at(file_, 0);
    const auto fields = split(line, ' ');
    if (fields.size() < 2 || fields[0] != log_file_magic) {
        return faulty("is not a file that `posada log copy` wrote, or is damaged at byte 0");
    }
    if (fields[1] != log_file_version) {
        return faulty(fmt::format("has format version {}, which this release cannot read", quotable(fields[1])));
    }
    if (fields.size() != 6) return damaged_at(0);
    const int count = parse_integer<int>(fields[2]).value_or(0);
    if (count < 1 || count > max_partitions) return damaged_at(0);
    ends_.resize(count);
    places_.resize(count);
    installation_ = fields[3];
    const auto length = parse_integer<std::uint64_t>(fields[4]).value_or(0);
    if (line != heading(length)) return damaged_at(0);
    length_ = line.size();
    if (const auto size = size_of(file_); size < length) {
        return faulty(fmt::format("is cut short: it ends at byte {} of {}", size, length));
    }
    return length;
}

Result<LogFile::Block> LogFile::block_at(std::uint64_t place) const {
    const auto line = line_at(file_, place);
    const auto fields = split(line, ' ');
    if (fields.size() != 4) return damaged_at(place);
    const auto partition = parse_integer<Partition>(fields[0]).value_or(-1);
    Position position(parse_integer<std::int64_t>(fields[1]).value_or(-1));
    const auto bytes = parse_integer<std::size_t>(fields[2]).value_or(0);
    if (partition < 0 || partition >= partitions() || position < 0 || bytes == 0 || bytes > max_block_bytes) {
        return damaged_at(place);
    }
    const auto content = read_at(file_, place + line.size(), bytes);
    if (line != block_line(partition, position, content)) return damaged_at(place);

    Block block{.partition = partition, .end = place + line.size() + bytes};
    for (const auto text : split(std::string_view(content).substr(0, bytes - 1), '\n')) {
        const auto space = text.find(' ');
        const auto remaining = parse_integer<int>(text.substr(0, space)).value_or(-1);
        if (space == std::string_view::npos || remaining < 0) return damaged_at(place);
        block.entries.push_back(
            {.position = position++, .remaining = remaining, .body = std::string(text.substr(space + 1))});
    }
    if (block.entries.empty() || block.entries.back().remaining != 0) return damaged_at(place);
    return block;
}

Result<> LogFile::index_up_to(std::uint64_t length) {
    while (length_ < length) {
        const auto block = TRY(block_at(length_));
        if (block.entries.front().position != ends_[block.partition]) return damaged_at(length_);
        places_[block.partition].push_back(length_);
        ends_[block.partition] += std::ssize(block.entries);
        length_ = block.end;
    }
    return {};
}

std::unexpected<Problem> LogFile::faulty(std::string_view what) const {
    return refuse(Code::invalid_request, fmt::format("{} {}", path_.string(), what));
}

std::unexpected<Problem> LogFile::damaged_at(std::uint64_t place) const {
    return faulty(fmt::format("is damaged in the block that starts at byte {}", place));
}

void LogFile::write_at(std::uint64_t place, std::string_view bytes) {
    succeed_in_writing(::lseek(file_.get(), static_cast<off_t>(place), SEEK_SET) >= 0, path_);
    append_to(file_, bytes);
}

}  // namespace posada
