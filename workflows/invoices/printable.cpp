#include "workflows/invoices/printable.hpp"

#include <fmt/format.h>
#include <unicode/uchar.h>
#include <unicode/unistr.h>

namespace posada::invoicing {

std::string printable(std::string_view text, const std::function<bool(std::string_view)>& is_missing) {
    const auto wide = icu::UnicodeString::fromUTF8(text);
    std::string shown;
    for (int at = 0; at < wide.length(); at = wide.moveIndex32(at, 1)) {
        const auto code = wide.char32At(at);
        std::string character;
        icu::UnicodeString(code).toUTF8String(character);
        const bool is_control = u_iscntrl(code) != 0 && u_charType(code) != U_FORMAT_CHAR;
        if (is_control && u_isUWhiteSpace(code) != 0) {
            shown += ' ';
        } else if (is_control || U_IS_UNICODE_NONCHAR(code) || (is_missing && is_missing(character))) {
            shown += fmt::format("[U+{:04X}]", code);
        } else {
            shown += character;
        }
    }
    return shown;
}

}  // namespace posada::invoicing
