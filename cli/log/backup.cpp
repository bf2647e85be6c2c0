#include "cli/log/copy.hpp"
#include "cli/log/transfer.hpp"
#include "infra/log/log_file.hpp"

namespace posada::cli {

Result<CopyReport> back_up_log(const Settings& settings, const std::filesystem::path& path) {
    pg::Connection db(settings.database_url);
    const auto known = KnownLog::load(db);
    const auto place = TRY(place_of(known, settings));
    const auto label = installation_label(db);
    if (label.empty()) return refuse(Code::unavailable, "no Posada has run on this database");
    const auto source = TRY(open_known_log(db, settings, known, place));
    const auto file = TRY(LogFile::extend(path, source->partitions(), label));

    const auto copied = TRY(reconcile(*source, *file, path.string(), IfLacking::append));
    if (TRY(reconcile(*source, *file, path.string(), IfLacking::count)).found != copied.total()) {
        return refuse(Code::unavailable, fmt::format("{} does not read back as it was written", path.string()));
    }
    file->finish();
    return CopyReport{.from = known.name,
                      .to = path.string(),
                      .partitions = source->partitions(),
                      .events = copied.total(),
                      .copied = copied.lacking};
}

}  // namespace posada::cli
