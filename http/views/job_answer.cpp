#include "http/views/job_answer.hpp"

#include "workflows/imports/report.hpp"

namespace posada::http {
namespace {

/// This exists only for its schema. The report itself is stored as JSON and passed through unparsed.
struct ImportJob : vault::ImportStatus {
    /// What it did, or in a dry run would do. It is null until the job has ended.
    std::optional<workflows::ImportReport> report;
};
BOOST_DESCRIBE_STRUCT(ImportJob, (vault::ImportStatus), (report))

}  // namespace

Response job_answer(const vault::ImportRecord& job, int status) {
    json::Writer writer;
    writer.begin_object();
    writer.members<vault::ImportStatus>(job);
    writer.member("report", job.report);
    writer.end_object();
    auto response = Response::of("application/json", writer.take(), status);
    if (job.position) response.headers.emplace_back("Posada-Position", job.position->text());
    return response;
}

json::Value job_schema(json::Schemas& schemas) {
    return schemas.of<ImportJob>(json::Use::output);
}

}  // namespace posada::http
