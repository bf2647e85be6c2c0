#include "infra/log/log_file.hpp"

#include "tests/support/checks.hpp"
#include "tests/support/environment.hpp"

namespace posada::test {
namespace {

const std::string sample_label(32, 'a');
const std::vector<Entry> sample_command{{.position = Position(0), .remaining = 1, .body = R"({"name":"Ñandú"})"},
                                        {.position = Position(1), .remaining = 0, .body = R"({"two": 2})"}};
const std::vector<Entry> sample_event{{.position = Position(0), .remaining = 0, .body = "{}"}};

std::string sample_log_file() {
    return read_file(source_path("tests/fixtures/format_v1/backup.log"));
}

/// Appends what the file lacks of the sample.
void complete_sample(const std::filesystem::path& path) {
    const auto file = ok(LogFile::extend(path, 2, sample_label));
    if (file->end(1) == 0) ok(file->append(1, sample_command));
    if (file->end(0) == 0) ok(file->append(0, sample_event));
    file->finish();
}

}  // namespace

TEST_CASE("a log file of format version 1 is read and written as it always was") {
    const auto file = ok(LogFile::open(source_path("tests/fixtures/format_v1/backup.log")));
    CHECK(file->installation() == sample_label);
    const auto batches = ok(file->read(1));
    CHECK(ok(batches()) == sample_command);
    CHECK(ok(batches()).empty());
    CHECK(ok(ok(file->read(0))()) == sample_event);

    const auto path = fresh_folder() / "log";
    complete_sample(path);
    CHECK(read_file(path) == sample_log_file());
}

TEST_CASE("a log file that is cut or changed anywhere is refused by name") {
    const auto whole = sample_log_file();
    const auto path = fresh_folder() / "log";
    const auto refusal = [&](std::string_view content) {
        write_file(path, content);
        const auto file = LogFile::open(path);
        return file ? "none" : file.error().detail;
    };
    for (std::size_t place = 0; place < whole.size(); ++place) {
        auto changed = whole;
        changed[place] ^= 1;
        CHECK(refusal(changed).starts_with(path.string()));
        CHECK(refusal(whole.substr(0, place)).starts_with(path.string()));
    }
    CHECK(refusal(whole.substr(0, 200)).contains("is cut short: it ends at byte 200"));
    CHECK_FALSE(LogFile::extend(path, 2, sample_label).has_value());
    CHECK(refusal(std::string(whole).replace(whole.find("two"), 3, "too"))
              .contains(fmt::format("at byte {}", whole.find('\n') + 1)));
    CHECK(refusal("posada-log 2 more\n").contains("format version"));
}

TEST_CASE("a copy to a file that was interrupted at any byte is no backup, and is taken up again") {
    const auto whole = sample_log_file();
    const auto path = fresh_folder() / "log";
    ok(LogFile::extend(path, 2, sample_label));
    const auto unfinished = read_file(path);
    for (auto place = unfinished.size(); place <= whole.size(); place += 3) {
        write_file(path, unfinished + whole.substr(unfinished.size(), place - unfinished.size()));
        CHECK(LogFile::open(path).error().detail.contains("unfinished"));
        complete_sample(path);
        CHECK(read_file(path) == whole);
    }
    CHECK(LogFile::extend(path, 3, sample_label).error().detail.contains("has 2 partitions"));
    CHECK(LogFile::extend(path, 2, std::string(32, 'b')).error().detail.contains("another installation's"));
}

}  // namespace posada::test
