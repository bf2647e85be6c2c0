#include "workflows/imports/jobs.hpp"

#include "infra/background_task.hpp"
#include "infra/worker_pool.hpp"
#include "workflows/imports/run.hpp"

namespace posada::workflows {

class ImportJobs::Running {
public:
    explicit Running(Context& context)
        : context_(context),
          reporter_("reporting on imports", [this] { return report_progress(); }),
          workers_({.threads = max_running, .queued = max_waiting}) {}
    Running(const Running&) = delete;
    Running& operator=(const Running&) = delete;
    ~Running() { stop_.request_stop(); }

    Result<> start(const vault::ImportRecord& record, ImportRequest request) {
        if (!vault::add_import(context_.db, record)) return {};
        note(record.id, vault::ImportProgress{});
        if (workers_.post([this, record, request = std::move(request)] { work(record, request); })) {
            reporter_.wake();
            return {};
        }
        note(record.id, std::nullopt);
        vault::remove_import(context_.db, record.id);
        return refuse(Code::unavailable, "Too many imports are waiting. Nothing was written.");
    }

private:
    void work(vault::ImportRecord record, const ImportRequest& request) {
        ImportRun run(context_, request, stop_.get_token(), [&](vault::ImportProgress progress) {
            static_cast<vault::ImportProgress&>(record) = progress;
            note(record.id, progress);
        });
        const auto outcome = run.run();
        record.state = outcome ? vault::ImportState::done : vault::ImportState::failed;
        record.position = run.written;
        if (outcome) record.done = record.total = run.report->rows;
        if (!outcome) record.error = {.code = outcome.error().code, .detail = outcome.error().detail};
        if (run.report) record.report = json::Raw{json::write(*run.report)};
        try {
            vault::end_import(context_.db, record);
        } catch (const std::exception& error) {
            // Once its heartbeat stops, the job will show as failed.
            logging::error("the end of import {} cannot be stored: {}", record.id.text(), error.what());
        }
        note(record.id, std::nullopt);
    }

    /// Records a job's progress. If `progress` is empty, the job is no longer tracked.
    void note(vault::ImportId id, std::optional<vault::ImportProgress> progress) {
        const std::scoped_lock lock(mutex_);
        if (progress) {
            progress_[id] = *progress;
        } else {
            progress_.erase(id);
        }
    }

    BackgroundTask::Pause report_progress() {
        std::unique_lock lock(mutex_);
        const auto all = progress_;
        lock.unlock();
        for (const auto& [id, progress] : all) vault::note_import_progress(context_.db, id, progress);
        return BackgroundTask::Pause(all.empty() ? 5000 : 250);
    }

    Context& context_;
    std::stop_source stop_;
    std::mutex mutex_;
    std::map<vault::ImportId, vault::ImportProgress> progress_;
    BackgroundTask reporter_;
    WorkerPool workers_;
};

ImportJobs::ImportJobs(Context& context) : running_(std::make_unique<Running>(context)) {}

ImportJobs::~ImportJobs() = default;

Result<> ImportJobs::start(const vault::ImportRecord& record, ImportRequest request) {
    return running_->start(record, std::move(request));
}

}  // namespace posada::workflows
