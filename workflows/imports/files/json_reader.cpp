#include <fmt/format.h>
#include <rapidjson/error/en.h>
#include <rapidjson/reader.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "workflows/imports/files/records.hpp"

namespace posada::importing {
namespace {

// The methods of these classes have the names that RapidJSON calls.
// NOLINTBEGIN(readability-identifier-naming)

class JsonInput {
public:
    using Ch = char;

    explicit JsonInput(const TextFile& text) : reader_(text) { refill(); }

    [[nodiscard]] char Peek() const { return piece_[at_]; }
    char Take() {
        if (ended()) return '\0';
        const char c = piece_[at_++];
        if (c == '\n') ++line;
        if (at_ == piece_.size()) refill();
        return c;
    }
    [[nodiscard]] std::size_t Tell() const { return at_; }
    // RapidJSON needs these only for parsing in place.
    char* PutBegin() { return nullptr; }
    void Put(char /*c*/) {}
    std::size_t PutEnd(char* /*begin*/) { return 0; }

    [[nodiscard]] bool ended() const { return piece_.empty(); }

    std::int64_t line = 1;
    std::optional<Problem> problem;

private:
    void refill() {
        auto next = reader_.next();
        if (!next) problem = next.error();
        piece_ = std::move(next).value_or("");
        at_ = 0;
    }

    TextReader reader_;
    std::string piece_;
    std::size_t at_ = 0;
};

/// Turns RapidJSON's callbacks into `enter` for each value, with its depth, and `leave` once it is complete.
class JsonWalker : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, JsonWalker> {
public:
    virtual ~JsonWalker() = default;

    bool Null() { return plain(json::Kind::null, {}); }
    bool Bool(bool truth) { return plain(json::Kind::boolean, truth ? "true" : "false"); }
    bool RawNumber(const char* text, unsigned size, bool /*copy*/) { return plain(json::Kind::number, {text, size}); }
    bool String(const char* text, unsigned size, bool /*copy*/) { return plain(json::Kind::string, {text, size}); }
    bool Key(const char* text, unsigned size, bool /*copy*/) {
        key_.assign(text, size);
        return true;
    }
    bool StartObject() { return open(json::Kind::object); }
    bool StartArray() { return open(json::Kind::array); }
    bool EndObject(unsigned /*members*/) { return leave(--depth_); }
    bool EndArray(unsigned /*items*/) { return leave(--depth_); }
    // NOLINTEND(readability-identifier-naming)

    Result<> walk(const TextFile& text) {
        // The recursive parser is safe, because `open` stops it at the depth limit.
        constexpr unsigned flags = rapidjson::kParseNumbersAsStringsFlag | rapidjson::kParseStopWhenDoneFlag;
        JsonInput input(text);
        rapidjson::Reader reader;
        rapidjson::ParseResult parsed;
        for (rapidjson::SkipWhitespace(input); !parsed.IsError() && !input.ended(); rapidjson::SkipWhitespace(input)) {
            parsed = reader.Parse<flags>(input, *this);
        }
        if (input.problem) return std::unexpected(*input.problem);
        if (!parsed.IsError() || parsed.Code() == rapidjson::kParseErrorTermination) return outcome_;
        std::string_view reason = rapidjson::GetParseError_En(parsed.Code());
        reason.remove_suffix(1);
        return unreadable(fmt::format("is not well-formed JSON on line {}: {}", input.line, reason));
    }

protected:
    // These return whether to continue.
    virtual bool enter(json::Value value, std::size_t depth) = 0;
    virtual bool leave(std::size_t depth) = 0;

    bool fail(Problem problem) {
        outcome_ = std::unexpected(std::move(problem));
        return false;
    }

private:
    bool plain(json::Kind kind, std::string_view text) {
        return enter({.kind = kind, .key = std::exchange(key_, {}), .text = std::string(text)}, depth_) &&
               leave(depth_);
    }
    bool open(json::Kind kind) {
        if (depth_ == max_depth) return fail(too_deep().error());
        return enter({.kind = kind, .key = std::exchange(key_, {})}, depth_++);
    }

    std::string key_;
    std::size_t depth_ = 0;
    Result<> outcome_;
};

/// Finds the list of records. It is the array with the most objects, among those not inside another array.
class RecordListFinder final : public JsonWalker {
public:
    /// The list's position among all the file's values. If there is none, the top-level values are the records.
    [[nodiscard]] std::optional<std::int64_t> found() const { return roots_ == 1 ? best_.place : std::nullopt; }
    [[nodiscard]] bool has_text_after_list() const { return roots_ > 1 && starts_with_list_; }

private:
    struct Candidate {
        std::optional<std::int64_t> place;
        std::size_t depth = 0;
        std::int64_t objects = 0;
        bool eligible = false;
    };

    bool enter(json::Value value, std::size_t depth) override {
        ++values_;
        if (depth == 0 && ++roots_ == 1) starts_with_list_ = value.kind == json::Kind::array;
        if (open_.place) {
            if (depth == open_.depth + 1 && value.kind == json::Kind::object) ++open_.objects;
        } else if (value.kind == json::Kind::array && roots_ == 1) {
            open_ = {.place = values_, .depth = depth, .eligible = !is_inner_list(value.key)};
        }
        return true;
    }

    bool leave(std::size_t depth) override {
        if (!open_.place || depth != open_.depth) return true;
        if (depth == 0 || (open_.eligible && open_.objects > best_.objects)) best_ = open_;
        open_ = {};
        return true;
    }

    std::int64_t values_ = 0;
    std::int64_t roots_ = 0;
    bool starts_with_list_ = false;
    Candidate open_;
    Candidate best_;
};

class RecordBuilder final : public JsonWalker {
public:
    RecordBuilder(std::optional<std::int64_t> list, const RecordSink& sink) : list_(list), sink_(sink) {
        if (!list) record_depth_ = 0;
    }

private:
    bool enter(json::Value value, std::size_t depth) override {
        if (++values_ == list_) record_depth_ = depth + 1;
        if (!record_depth_ || depth < *record_depth_) return true;
        record_bytes_ += value.key.size() + value.text.size() + 8;
        if (record_bytes_ > max_row_bytes) return fail(oversized("has a record of more than 1 MiB").error());
        open_.push_back(std::move(value));
        return true;
    }

    bool leave(std::size_t depth) override {
        if (!record_depth_) return true;
        if (depth < *record_depth_) return false;
        auto complete = std::move(open_.back());
        open_.pop_back();
        if (!open_.empty()) {
            open_.back().children.push_back(std::move(complete));
            return true;
        }
        record_bytes_ = 0;
        const auto more = sink_(complete);
        return more ? *more : fail(more.error());
    }

    std::optional<std::int64_t> list_;
    const RecordSink& sink_;
    std::optional<std::size_t> record_depth_;
    std::int64_t values_ = 0;
    std::size_t record_bytes_ = 0;
    std::vector<json::Value> open_;
};

}  // namespace

Result<Records> json_records(const TextFile& text) {
    RecordListFinder finder;
    TRY(finder.walk(text));
    if (finder.has_text_after_list()) return unreadable("is not well-formed JSON: something follows its list");
    return [text, list = finder.found()](const RecordSink& sink) { return RecordBuilder(list, sink).walk(text); };
}

}  // namespace posada::importing
