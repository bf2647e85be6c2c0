#include "infra/mail/folder.hpp"

#include <fcntl.h>

#include <fstream>
#include <utility>

#include "infra/descriptor.hpp"
#include "infra/logging.hpp"

namespace posada::mail {
namespace {

std::filesystem::path draft_of(std::filesystem::path file) {
    return file.replace_extension(".part");
}

[[noreturn]] void fail_on_mail_file(const std::filesystem::path& path) {
    throw std::filesystem::filesystem_error("cannot write", path, std::error_code(errno, std::generic_category()));
}

void write_whole(const std::filesystem::path& file, std::string_view content) {
    std::ofstream draft(draft_of(file), std::ios::binary);
    draft << content;
    draft.close();
    if (!draft) fail_on_mail_file(file);
    std::filesystem::rename(draft_of(file), file);
}

void sync_to_disk(const std::filesystem::path& path) {
    const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
    // A program that reads the folder may have removed the file already.
    if (file.valid() ? ::fsync(file.get()) != 0 : errno != ENOENT) fail_on_mail_file(path);
}

}  // namespace

Sent Folder::send(const Message& message) {
    try {
        if (std::filesystem::create_directories(path_)) {
            std::filesystem::permissions(path_, std::filesystem::perms::owner_all);
        }
        write_whole(file_of(message.id), to_mime(message));
    } catch (const std::filesystem::filesystem_error& error) {
        return std::unexpected(Failure{.reason = "the mail folder cannot be written: " + error.code().message()});
    }
    unsynced_.push_back(file_of(message.id));
    return {};
}

void Folder::finish_round() {
    if (unsynced_.empty()) return;
    for (const auto& file : std::exchange(unsynced_, {})) sync_to_disk(file);
    sync_to_disk(path_);
}

void Folder::remove(std::string_view id) const {
    for (const auto& file : {file_of(id), draft_of(file_of(id))}) {
        std::error_code error;
        std::filesystem::remove(file, error);
        if (error) logging::error("{} cannot be deleted: {}", file.string(), error.message());
    }
}

std::filesystem::path Folder::file_of(std::string_view id) const {
    return path_ / fmt::format("{}.eml", id);
}

}  // namespace posada::mail
