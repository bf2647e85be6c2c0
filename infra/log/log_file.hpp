#pragma once

#include <filesystem>

#include "infra/descriptor.hpp"
#include "infra/log/log_store.hpp"

namespace posada {

/// A log in one file, which is its backup. docs/backup.md gives the format. Opening it checks every byte.
class LogFile final : public LogStore {
public:
    /// What the last finished copy left in it.
    static Result<std::unique_ptr<LogFile>> open(const std::filesystem::path& path);
    /// Creates it if need be, and keeps the whole blocks of an interrupted copy. It must be the same installation's.
    static Result<std::unique_ptr<LogFile>> extend(const std::filesystem::path& path, int partitions,
                                                   const std::string& installation);

    /// Makes what was appended durable, and part of the backup.
    void finish();

    /// Tells one installation from another: 32 hex digits.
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
    /// Returns the length that it states.
    Result<std::uint64_t> read_heading();
    [[nodiscard]] Result<Block> block_at(std::uint64_t place) const;
    /// Checks the blocks that start before `length`, and notes where they are.
    Result<> index_up_to(std::uint64_t length);
    [[nodiscard]] std::unexpected<Problem> faulty(std::string_view what) const;
    [[nodiscard]] std::unexpected<Problem> damaged_at(std::uint64_t place) const;
    void write_at(std::uint64_t place, std::string_view bytes);

    std::filesystem::path path_;
    Descriptor file_;
    std::string installation_;
    std::uint64_t length_ = 0;
    /// For each partition: its next position, and where its blocks start.
    std::vector<Position> ends_;
    std::vector<std::vector<std::uint64_t>> places_;
};

}  // namespace posada
