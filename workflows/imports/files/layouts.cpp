#include "workflows/imports/files/layouts.hpp"

#include <algorithm>

#include "domain/unicode.hpp"
#include "workflows/imports/files/vocabulary.hpp"

namespace posada::importing {
namespace {

std::optional<Layout> match_layout(std::string name, const Words& description,
                                   const std::vector<std::string>& headers) {
    Layout layout{.name = std::move(name)};
    const auto fields = fields_of(Kind::reservations);
    for (const auto& [label, phrases] : description.by_label) {
        const auto header = std::ranges::find_first_of(headers, phrases);
        if (header == headers.end() && !label.ends_with('?')) return std::nullopt;
        const auto info = std::ranges::find(fields, split(label, '?').front(), &FieldInfo::name);
        if (header != headers.end() && info != fields.end()) layout.columns[info->field] = header - headers.begin();
    }
    return layout;
}

}  // namespace

std::optional<Layout> layout_of(const std::vector<std::string>& columns) {
    constexpr std::string_view prefix = "layout ";
    std::vector<std::string> headers(columns.size());
    std::ranges::transform(columns, headers.begin(), plain_words);
    std::optional<Layout> best;
    for (const auto& [section, description] : vocabulary()) {
        if (!section.starts_with(prefix)) continue;
        auto layout = match_layout(section.substr(prefix.size()), description, headers);
        if (layout && (!best || layout->columns.size() > best->columns.size())) best = std::move(layout);
    }
    return best;
}

}  // namespace posada::importing
