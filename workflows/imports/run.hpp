#pragma once

#include <boost/container_hash/hash.hpp>
#include <boost/unordered/unordered_flat_map.hpp>

#include "infra/vault/imports.hpp"
#include "workflows/context.hpp"
#include "workflows/imports/files/row_reader.hpp"
#include "workflows/imports/report.hpp"
#include "workflows/imports/request.hpp"

namespace posada::workflows {

/// One import as it runs: what the lodgings' and the reservations' own steps have in common.
class ImportRun {
public:
    using ProgressListener = std::function<void(vault::ImportProgress)>;

    ImportRun(Context& shared, const ImportRequest& asked, std::stop_token stop, ProgressListener on_progress);

    /// Reads the file through, and only then imports its rows. Whatever the outcome, `report` has what is known.
    Result<> run();

    /// `take` gets each row that is data, and fails only if the whole import must.
    Result<> each_row(const std::function<Result<>(std::int64_t, importing::RowReader&)>& take);
    /// Counts the row as unchanged or rejects it, and returns true, if an earlier one was about the same thing.
    bool is_repeat(Uuid subject, std::int64_t row, std::size_t fingerprint, std::string_view field);
    [[nodiscard]] bool has_seen(Uuid subject) const { return seen_.contains(subject); }

    /// Runs one batch, once the read models have caught up with the one before it. It fails if the log does.
    Result<std::vector<Result<commands::CommandResult>>> send(std::vector<commands::Command> commands);
    /// Waits until the read models hold all that this import has written.
    Result<> settle() { return await(written); }

    Context& context;
    const ImportRequest& request;
    std::optional<importing::Sheet> sheet;
    std::optional<ImportReport> report;
    LogPoint written;

private:
    struct FirstMention {
        std::uint32_t row = 0;
        std::size_t fingerprint = 0;
    };

    Result<importing::File> source();
    Result<> read_through();
    Result<> await(const LogPoint& point);
    [[nodiscard]] Result<> carry_on() const;

    std::stop_token stop_;
    ProgressListener on_progress_;
    LogPoint written_before_;
    boost::unordered_flat_map<Uuid, FirstMention, boost::hash<Uuid>> seen_;
};

Result<> import_lodgings(ImportRun& run);
Result<> import_reservations(ImportRun& run);

}  // namespace posada::workflows
