#include "events/flaws.hpp"

#include <cstdlib>
#include <utility>

namespace posada {
namespace {

Flaw chosen_flaw() {
    const char* name = std::getenv("POSADA_FLAW");  // NOLINT(concurrency-mt-unsafe): nothing sets variables
    const auto flaw = from_text<Flaw>(name != nullptr ? name : "none");
    if (flaw) return *flaw;
    fmt::print(stderr, "POSADA_FLAW {}\n", flaw.error());
    std::_Exit(2);
}

/// Reports each batch as durable at once, and appends it only when the next one comes.
class HastyAppender final : public Appender {
public:
    explicit HastyAppender(std::unique_ptr<Appender> honest) : honest_(std::move(honest)) {}

    Result<> append(std::span<const Entry> entries) override {
        const auto earlier = std::exchange(unsent_, {entries.begin(), entries.end()});
        return earlier.empty() ? Result<>{} : honest_->append(earlier);
    }
    Result<> confirm() override { return honest_->confirm(); }
    [[nodiscard]] Bookmark bookmark() const override {
        auto end = honest_->bookmark();
        end.position += std::ssize(unsent_);
        end.offset += std::ssize(unsent_);
        return end;
    }

private:
    std::unique_ptr<Appender> honest_;
    std::vector<Entry> unsent_;
};

}  // namespace

inline namespace test_build {

bool flawed(Flaw flaw) {
    static const auto chosen = chosen_flaw();
    return chosen == flaw || (chosen == Flaw::no_fencing && flaw != Flaw::answer_before_append);
}

std::unique_ptr<Appender> with_flaws(std::unique_ptr<Appender> appender) {
    if (flawed(Flaw::answer_before_append)) return std::make_unique<HastyAppender>(std::move(appender));
    return appender;
}

}  // namespace test_build
}  // namespace posada
