#include "workflows/imports/files/text_reader.hpp"

#include <fmt/format.h>
#include <unicode/ucnv.h>

#include <algorithm>
#include <array>

namespace posada::importing {
namespace {

constexpr std::size_t piece_bytes = std::size_t{64} << 10U;

icu::LocalUConverterPointer strict_converter(const std::string& name) {
    UErrorCode status = U_ZERO_ERROR;
    icu::LocalUConverterPointer converter(ucnv_open(name.c_str(), &status));
    ucnv_setToUCallBack(converter.getAlias(), UCNV_TO_U_CALLBACK_STOP, nullptr, nullptr, nullptr, &status);
    return converter;
}

}  // namespace

bool is_encoding(const std::string& name) {
    // Allow only plain names, because ICU would read other characters as the path of a converter's file or as options.
    const auto plain = [](unsigned char c) { return std::isalnum(c) != 0 || c == '-' || c == '_'; };
    return !name.empty() && std::ranges::all_of(name, plain) && strict_converter(name).isValid() != 0;
}

struct TextReader::Converters {
    icu::LocalUConverterPointer from;
    icu::LocalUConverterPointer to = strict_converter("UTF-8");
    std::array<UChar, 1024> pivot{};
    UChar* pivot_source = pivot.data();
    UChar* pivot_target = pivot.data();

    /// Converts up to the first invalid byte and appends the result to `out`. Returns whether all bytes were valid.
    bool convert(std::string_view bytes, bool last, std::string& out) {
        const char* source = bytes.begin();
        std::array<char, 16384> buffer{};
        for (;;) {
            UErrorCode status = U_ZERO_ERROR;
            char* target = buffer.data();
            ucnv_convertEx(to.getAlias(), from.getAlias(), &target, buffer.end(), &source, bytes.end(), pivot.data(),
                           &pivot_source, &pivot_target, pivot.end(), 0, static_cast<UBool>(last), &status);
            out.append(buffer.data(), target);
            if (status != U_BUFFER_OVERFLOW_ERROR) return U_SUCCESS(status) != 0;
        }
    }
};

TextReader::TextReader(TextFile text) : text_(std::move(text)), converters_(std::make_unique<Converters>()) {
    converters_->from = strict_converter(text_.encoding);
}

TextReader::~TextReader() = default;

Result<std::string> TextReader::next() {
    constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
    std::string piece;
    while (piece.empty() && offset_ < text_.file.size) {
        const bool first = offset_ == 0;
        const auto bytes = text_.file.read(offset_, piece_bytes);
        offset_ += piece_bytes;
        const bool sound = converters_->convert(bytes, offset_ >= text_.file.size, piece);
        line_ += std::ranges::count(piece, '\n');
        if (!sound) {
            return unreadable(fmt::format(
                "has bytes on line {} that are not {}; mend that line, or name the file's encoding with --encoding",
                line_, text_.encoding));
        }
        if (first && piece.starts_with(byte_order_mark)) piece.erase(0, byte_order_mark.size());
    }
    return piece;
}

Result<std::string> TextReader::rest() {
    std::string whole;
    whole.reserve(text_.file.size);
    for (;;) {
        const auto piece = TRY(next());
        if (piece.empty()) return whole;
        whole += piece;
    }
}

}  // namespace posada::importing
