#pragma once

#include <filesystem>

#include "infra/descriptor.hpp"
#include "infra/log/log_store.hpp"

namespace posada {

/// A backup of a log in a single file. docs/backup.md gives the format. Opening the file verifies every byte.
class LogFile final : public LogStore {
public:
    /// Opens the file for reading. Only what the last finished copy wrote is visible.
    static Result<std::unique_ptr<LogFile>> open(const std::filesystem::path& path);
    /// Opens the file for appending, and creates it if needed. The complete blocks of an interrupted copy are kept. An
    /// existing file must belong to the same installation.
    static Result<std::unique_ptr<LogFile>> extend(const std::filesystem::path& path, int partitions,
                                                   const std::string& installation);

    /// Makes what was appended durable, and part of the backup.
    void finish();

    /// The id of the installation that the backup belongs to, as 32 hex digits.
    [[nodiscard]] const std::string& installation() const { return installation_; }
    [[nodiscard]] Position end(Partition partition) const { return ends_.at(partition); }

    [[nodiscard]] int partitions() const override { return static_cast<int>(ends_.size()); }
    Result<Batches> read(Partition partition) override;
    Result<> append(Partition partition, std::span<const Entry> entries) override;

private:
    struct Block {
        Partition partition = 0;
        std::vector<Entry> entries;
        std::uint64_t end = 0;
    };

    [[nodiscard]] std::string heading(std::uint64_t length) const;
    /// Reads the file's first line, and returns the file length that the line states.
    Result<std::uint64_t> read_heading();
    [[nodiscard]] Result<Block> block_at(std::uint64_t place) const;
    /// Verifies the blocks that start before `length`, and records their byte offsets.
    Result<> index_up_to(std::uint64_t length);
    [[nodiscard]] std::unexpected<Problem> faulty(std::string_view what) const;
    [[nodiscard]] std::unexpected<Problem> damaged_at(std::uint64_t place) const;
    void write_at(std::uint64_t place, std::string_view bytes);

    std::filesystem::path path_;
    Descriptor file_;
    std::string installation_;
    std::uint64_t length_ = 0;
    /// For each partition: its next position, and the byte offsets of its blocks.
    std::vector<Position> ends_;
    std::vector<std::vector<std::uint64_t>> places_;
};

}  // namespace posada
