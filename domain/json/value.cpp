#include "domain/json/value.hpp"

#include <fmt/format.h>
#include <rapidjson/error/en.h>
#include <rapidjson/reader.h>

#include <algorithm>
#include <utility>

namespace posada::json {
namespace {

/// Builds a Value from the callbacks of a parse in place. RapidJSON dictates the names of the methods.
// NOLINTBEGIN(readability-identifier-naming)
class TreeBuilder : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, TreeBuilder> {
public:
    explicit TreeBuilder(ParseLimits limits) : limits_(limits) {}

    bool Null() { return add(Kind::null, {}); }
    bool Bool(bool truth) { return add(Kind::boolean, truth ? "true" : "false"); }
    bool RawNumber(const char* text, unsigned size, bool /*copy*/) { return add(Kind::number, {text, size}); }
    bool String(const char* text, unsigned size, bool /*copy*/) { return add(Kind::string, {text, size}); }
    bool Key(const char* text, unsigned size, bool /*copy*/) {
        key_ = {text, size};
        return true;
    }
    bool StartObject() { return open(Kind::object); }
    bool StartArray() { return open(Kind::array); }
    bool EndObject(unsigned /*members*/) { return close(); }
    bool EndArray(unsigned /*items*/) { return close(); }
    // NOLINTEND(readability-identifier-naming)

    Value take() { return std::move(root_); }
    [[nodiscard]] const std::string& exceeded() const { return exceeded_; }

    /// The path of the field that was being read.
    [[nodiscard]] std::string path() const {
        std::string path;
        for (std::size_t depth = 0; depth < open_.size(); ++depth) {
            const bool innermost = depth + 1 == open_.size();
            if (open_[depth]->kind == Kind::array) {
                path += fmt::format("[{}]", open_[depth]->children.size() - (innermost ? 0 : 1));
            } else {
                path.append(path.empty() ? "" : ".").append(innermost ? key_ : open_[depth + 1]->key);
            }
        }
        return path;
    }

private:
    Value& last() { return open_.empty() ? root_ : open_.back()->children.back(); }

    bool add(Kind kind, std::string_view text) {
        if (++values_ > limits_.values) {
            exceeded_ = fmt::format("must hold at most {} values", limits_.values);
            return false;
        }
        auto& added = open_.empty() ? root_ : open_.back()->children.emplace_back();
        added.kind = kind;
        added.key += std::exchange(key_, {});
        added.text += text;
        return true;
    }

    bool open(Kind kind) {
        if (open_.size() == limits_.depth) {
            exceeded_ = fmt::format("must be nested at most {} deep", limits_.depth);
            return false;
        }
        if (!add(kind, {})) return false;
        if (kind == Kind::object) last().children.reserve(12);
        open_.push_back(&last());
        return true;
    }

    bool close() {
        open_.pop_back();
        return true;
    }

    ParseLimits limits_;
    Value root_;
    std::vector<Value*> open_;
    std::string_view key_;
    std::size_t values_ = 0;
    std::string exceeded_;
};

}  // namespace

const Value* Value::find(std::string_view name) const {
    const auto found = std::ranges::find(children, name, &Value::key);
    return kind == Kind::object && found != children.end() ? &*found : nullptr;
}

Value& Value::operator[](std::string_view name) {
    kind = Kind::object;
    const auto found = std::ranges::find(children, name, &Value::key);
    return found != children.end() ? *found : children.emplace_back(Value{.key = std::string(name)});
}

Value& Value::set(std::string_view name, Value value) {
    value.key = name;
    (*this)[name] = std::move(value);
    return *this;
}

Value& Value::push(Value item) {
    kind = Kind::array;
    children.push_back(std::move(item));
    return *this;
}

Result<Value> parse(std::string_view text, ParseLimits limits) {
    if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
    // RapidJSON would treat a NUL as the end of the input.
    if (text.contains('\0')) return invalid(FieldErrors::whole, "must be UTF-8 without NUL bytes");

    TreeBuilder builder(limits);
    // Parsing a copy in place is quicker than letting RapidJSON copy each string.
    std::string copy(text);
    rapidjson::InsituStringStream stream(copy.data());
    constexpr auto flags = rapidjson::kParseInsituFlag | rapidjson::kParseNumbersAsStringsFlag;
    // The recursive parser is safe, because the builder stops it at the depth limit.
    const auto outcome = rapidjson::Reader().Parse<flags>(stream, builder);
    switch (outcome.Code()) {
        case rapidjson::kParseErrorNone: return builder.take();
        case rapidjson::kParseErrorTermination: return invalid(FieldErrors::whole, builder.exceeded());
        case rapidjson::kParseErrorNumberTooBig: return invalid(builder.path(), "must be a smaller number");
        case rapidjson::kParseErrorStringUnicodeSurrogateInvalid:
            return invalid(builder.path(), "must be valid Unicode");
        default:
            return invalid(FieldErrors::whole, fmt::format("must be JSON (at byte {}: {})", outcome.Offset(),
                                                           rapidjson::GetParseError_En(outcome.Code())));
    }
}

}  // namespace posada::json
