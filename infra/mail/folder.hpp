#pragma once

#include <filesystem>

#include "infra/mail/transport.hpp"

namespace posada::mail {

/// Writes each message as `<id>.eml`, in a folder that it creates for the owner only. Resending replaces the file.
class Folder final : public Transport {
public:
    explicit Folder(std::filesystem::path path) : path_(std::move(path)) {}

    Sent send(const Message& message) override;
    void finish_round() override;

    /// Deletes that message's file, if there is one. Any thread may call it.
    void remove(std::string_view id) const;

private:
    [[nodiscard]] std::filesystem::path file_of(std::string_view id) const;

    std::filesystem::path path_;
    std::vector<std::filesystem::path> unsynced_;
};

}  // namespace posada::mail
