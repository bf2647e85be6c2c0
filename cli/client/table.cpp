#include "cli/client/table.hpp"

#include <fmt/format.h>
#include <unicode/uchar.h>
#include <unicode/unistr.h>

#include <algorithm>

namespace posada::cli::client {
namespace {

using Cells = std::vector<std::string>;

void visit_characters(std::string_view text, const auto& visit) {
    const auto wide = icu::UnicodeString::fromUTF8(text);
    for (std::int32_t at = 0; at < wide.length(); at = wide.moveIndex32(at, 1)) visit(wide.char32At(at));
}

std::string laid_out(const std::vector<Column>& columns, const std::vector<Cells>& lines) {
    std::vector<std::size_t> widths(columns.size());
    for (const auto& cells : lines) {
        for (std::size_t i = 0; i < cells.size(); ++i) widths[i] = std::max(widths[i], display_width(cells[i]));
    }
    std::string text;
    for (const auto& cells : lines) {
        for (std::size_t i = 0; i < cells.size(); ++i) {
            const std::string padding(widths[i] - display_width(cells[i]), ' ');
            text += columns[i].align == Column::Align::right ? padding + cells[i] : cells[i] + padding;
            text += "  ";
        }
        text.erase(text.find_last_not_of(' ') + 1);
        text += '\n';
    }
    return text;
}

}  // namespace

std::string printable(std::string_view text) {
    icu::UnicodeString safe;
    visit_characters(text, [&](UChar32 character) {
        if (character == '\n' || character == '\r' || character == '\t') {
            safe.append(u' ');
        } else if (u_iscntrl(character) != 0 && character != 0x200C && character != 0x200D) {
            // ICU counts format characters as controls. The two joiners are part of some scripts' spelling.
            safe.append(u'\uFFFD');
        } else {
            safe.append(character);
        }
    });
    std::string bytes;
    return safe.toUTF8String(bytes);
}

std::size_t display_width(std::string_view text) {
    std::size_t width = 0;
    visit_characters(text, [&](UChar32 character) {
        if ((U_GET_GC_MASK(character) & (U_GC_MN_MASK | U_GC_ME_MASK | U_GC_CF_MASK)) != 0) return;
        const auto kind = u_getIntPropertyValue(character, UCHAR_EAST_ASIAN_WIDTH);
        width += kind == U_EA_WIDE || kind == U_EA_FULLWIDTH ? 2 : 1;
    });
    return width;
}

std::string as_table(const std::vector<Column>& columns, const json::Value& rows) {
    std::vector<Cells> lines(rows.children.size() + 1);
    for (const auto& column : columns) {
        lines.front().emplace_back(column.title);
        for (std::size_t row = 0; row < rows.children.size(); ++row) {
            const auto* value = rows.children[row].find(column.member);
            lines[row + 1].push_back(value == nullptr || value->kind == json::Kind::null ? "-"
                                                                                         : printable(value->text));
        }
    }
    return laid_out(columns, lines);
}

std::string as_labelled_lines(const json::Value& fields) {
    std::vector<Cells> lines;
    for (const auto& field : fields.children) {
        if (!field.text.empty()) lines.push_back({field.key, printable(field.text)});
    }
    return laid_out({{}, {}}, lines);
}

}  // namespace posada::cli::client
