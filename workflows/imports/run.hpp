#pragma once

#include <boost/container_hash/hash.hpp>
#include <boost/unordered/unordered_flat_map.hpp>

#include "infra/vault/imports.hpp"
#include "workflows/context.hpp"
#include "workflows/imports/files/doubts.hpp"
#include "workflows/imports/files/row_reader.hpp"
#include "workflows/imports/report.hpp"
#include "workflows/imports/request.hpp"

namespace posada::workflows {

/// One running import. It has the steps that importing lodgings and importing reservations share.
class ImportRun {
public:
    using ProgressListener = std::function<void(vault::ImportProgress)>;

    ImportRun(Context& shared, const ImportRequest& asked, std::stop_token stop, ProgressListener on_progress);

    /// Reads the whole file once, and only then imports its rows. Even after a failure, `report` has what is known.
    Result<> run();

    /// Fails if an unused column seems to matter. Call it before the first write.
    Result<> check_unused_columns(const importing::LodgingNames& names);

    /// Calls `take` for each data row. `take` should fail only if the whole import must stop.
    Result<> each_row(const std::function<Result<>(std::int64_t, importing::RowReader&)>& take);
    /// Returns true if an earlier row had the same subject. This row is then counted as unchanged if its values are the
    /// same, and rejected if they differ.
    bool is_repeat(Uuid subject, std::int64_t row, std::size_t fingerprint, std::string_view field);
    [[nodiscard]] bool has_seen(Uuid subject) const { return seen_.contains(subject); }

    /// Runs one batch of commands, once the read models lack at most the previous batch. It fails if the log fails.
    Result<std::vector<Result<commands::CommandResult>>> send(std::vector<commands::Command> commands);
    /// Waits until the read models hold all that this import has written.
    Result<> await_projected() { return await(written); }

    Context& context;
    const ImportRequest& request;
    std::optional<importing::Sheet> sheet;
    std::optional<ImportReport> report;
    importing::UnknownValues unknown_values;
    LogPoint written;

private:
    struct FirstMention {
        std::uint32_t row = 0;
        std::size_t fingerprint = 0;
    };

    Result<importing::File> source();
    Result<> read_through();
    Result<> await(const LogPoint& point);
    [[nodiscard]] Result<> check_not_stopped() const;

    std::stop_token stop_;
    ProgressListener on_progress_;
    LogPoint written_before_;
    boost::unordered_flat_map<Uuid, FirstMention, boost::hash<Uuid>> seen_;
};

Result<> import_lodgings(ImportRun& run);
Result<> import_reservations(ImportRun& run);

}  // namespace posada::workflows
