#include "workflows/imports/run.hpp"

#include <utility>

#include "domain/unicode.hpp"
#include "infra/files.hpp"
#include "workflows/imports/files/header.hpp"
#include "workflows/imports/old_excel.hpp"

namespace posada::workflows {
namespace {

constexpr std::chrono::milliseconds wait_between_stop_checks{200};
constexpr std::chrono::seconds max_wait_for_read_models{120};

std::unexpected<Problem> cut_short(std::string_view cause) {
    return refuse(Code::unavailable, fmt::format("{} Run the import again to finish it.", cause));
}

}  // namespace

ImportRun::ImportRun(Context& shared, const ImportRequest& asked, std::stop_token stop, ProgressListener on_progress)
    : context(shared), request(asked), stop_(std::move(stop)), on_progress_(std::move(on_progress)) {}

Result<> ImportRun::run() {
    const auto steps = [&]() -> Result<> {
        TRY(check_not_stopped());
        TRY(read_through());
        // Rows are matched against the read models, so wait until those hold every earlier write.
        TRY(await(context.freshness.last_write(std::nullopt)));
        TRY(request.kind == importing::Kind::lodgings ? import_lodgings(*this) : import_reservations(*this));
        return await_projected();
    };
    Result<> outcome;
    try {
        outcome = steps();
    } catch (const std::bad_alloc&) {
        outcome = refuse(Code::too_large, "The server ran out of memory for this file. Split it, or save it as CSV.");
    } catch (const std::exception& error) {
        const auto* from_database = dynamic_cast<const pg::Error*>(&error);
        if (from_database != nullptr && from_database->is_transient()) {
            outcome = cut_short("The database cannot be reached.");
        } else if (!stop_.stop_requested()) {
            logging::error("the import of request {} failed: {}", request.origin.request_id, error.what());
            outcome = refuse(Code::internal_error, "Something went wrong on our side. The server's log has more.");
        } else {
            outcome = check_not_stopped();
        }
    }
    if (report) {
        report->sort();
        report->unknown_values = std::move(unknown_values.listed);
    }
    return outcome;
}

Result<importing::File> ImportRun::source() {
    auto file = request.file;
    if (request.importer) {
        auto rows = run_importer(*request.importer, file.get(), context.settings, stop_);
        TRY(check_not_stopped());
        file = std::make_shared<Descriptor>(TRY(std::move(rows)));
        const auto head = read_at(*file, 0, 1024);
        if (trim(head).find_first_of("{[") != 0) {
            return refuse(Code::invalid_request, "The importer wrote something other than JSON lines.");
        }
    }
    if (is_old_excel(*file)) {
        auto converted = convert_old_excel(*file, context.settings.data, stop_);
        TRY(check_not_stopped());
        file = std::make_shared<Descriptor>(TRY(std::move(converted)));
    }
    return importing::File{.size = size_of(*file), .read = [file, stop = stop_](std::uint64_t at, std::size_t count) {
                               // Check for a stop here: the readers do not, and a pass over a large file takes seconds.
                               if (stop.stop_requested()) throw std::runtime_error("the server is stopping");
                               return read_at(*file, at, count);
                           }};
}

Result<> ImportRun::read_through() {
    on_progress_({.state = vault::ImportState::reading});
    const auto file = TRY(source());
    sheet = TRY(importing::Sheet::open(request.kind, file, request.options));
    if (!request.importer && is_old_excel(*request.file)) sheet->table.file_type = "xls";
    auto surveyed = sheet->scan([&](std::int64_t rows) {
        on_progress_({.state = vault::ImportState::reading, .done = rows});
        return check_not_stopped();
    });
    // Describe the file even after a failure, so that the caller can see the columns and map them.
    report.emplace().describe(*sheet);
    return surveyed;
}

Result<> ImportRun::check_unused_columns(const importing::LodgingNames& names) {
    const auto doubts = TRY(importing::find_doubts(*sheet, names));
    if (doubts.empty()) return {};
    for (const auto& doubt : doubts) report->doubtful_columns.push_back(sheet->column_name(doubt.column));
    return importing::refusal_for(*sheet, doubts);
}

Result<> ImportRun::each_row(const std::function<Result<>(std::int64_t, importing::RowReader&)>& take) {
    std::int64_t done = 0;
    return sheet->table.rows([&](importing::Row& row) -> Result<bool> {
        if (importing::is_blank(row)) return true;
        if (done++ % 256 == 0) {
            TRY(check_not_stopped());
            on_progress_({.state = vault::ImportState::importing, .done = done - 1, .total = sheet->rows});
        }
        if (const auto non_data_kind = sheet->non_data_kind(row)) {
            ++report->skipped;
            report->warn(row.number, fmt::format("A row that is {} was skipped.", *non_data_kind));
        } else if (!row.flaw.empty()) {
            report->reject(row.number, invalid("row", row.flaw).error());
        } else {
            importing::RowReader reader(*sheet, row, unknown_values);
            TRY(take(row.number, reader));
            for (const auto& remark : reader.remarks) report->warn(row.number, remark);
        }
        return true;
    });
}

bool ImportRun::is_repeat(Uuid subject, std::int64_t row, std::size_t fingerprint, std::string_view field) {
    const auto [first, is_first] =
        seen_.try_emplace(subject, FirstMention{.row = static_cast<std::uint32_t>(row), .fingerprint = fingerprint});
    if (is_first) return false;
    // The first row wins. If the later row did, every import of this file would write both.
    if (first->second.fingerprint != fingerprint) {
        report->reject(row, invalid(field, fmt::format("repeats row {} with other values", first->second.row)).error());
    } else {
        ++report->unchanged;
        report->warn(row, "A row that repeats an earlier one was counted as unchanged.");
    }
    return true;
}

Result<std::vector<Result<commands::CommandResult>>> ImportRun::send(std::vector<commands::Command> commands) {
    if (commands.empty()) return {};
    // Stay at most two batches ahead of the read models. They are then never idle, and other reads never wait long.
    TRY(await(std::exchange(written_before_, written)));
    std::vector<commands::CommandRequest> requests;
    requests.reserve(commands.size());
    for (auto& command : commands) {
        requests.push_back({.command = std::move(command), .origin = request.origin, .dry_run = request.dry_run});
    }
    auto outcomes = context.commands.execute_all(std::move(requests));
    for (const auto& outcome : outcomes) {
        if (outcome) {
            written.advance_to(outcome->position);
        } else if (is_retryable(outcome.error().code)) {
            return cut_short("The server could not write just now.");
        }
    }
    return outcomes;
}

Result<> ImportRun::await(const LogPoint& point) {
    const auto deadline = std::chrono::steady_clock::now() + max_wait_for_read_models;
    while (!context.freshness.await(point, wait_between_stop_checks)) {
        TRY(check_not_stopped());
        if (std::chrono::steady_clock::now() > deadline) return cut_short("The read models are behind the log.");
    }
    return {};
}

Result<> ImportRun::check_not_stopped() const {
    if (stop_.stop_requested()) return cut_short("The server is stopping.");
    return {};
}

}  // namespace posada::workflows
