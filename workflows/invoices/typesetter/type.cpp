#include "workflows/invoices/typesetter/type.hpp"

#include <map>
#include <stdexcept>

#include "workflows/invoices/printable.hpp"

namespace posada::invoicing {
namespace {

struct Face {
    double size;
    PangoWeight weight;
    /// From 0 for black to 1 for white.
    double grey;
};

Face face_of(Style style) {
    switch (style) {
        case Style::title: return {.size = 16, .weight = PANGO_WEIGHT_BOLD, .grey = 0.1};
        case Style::strong: return {.size = 9, .weight = PANGO_WEIGHT_BOLD, .grey = 0.1};
        case Style::label: return {.size = 8, .weight = PANGO_WEIGHT_NORMAL, .grey = 0.4};
        case Style::plain: break;
    }
    return {.size = 9, .weight = PANGO_WEIGHT_NORMAL, .grey = 0.1};
}

/// Fontconfig finds a font for any other script. These are named so that a font that happens to be installed, with
/// poorer letters for them, is not taken first.
std::string families_for(const std::string& han_language) {
    const std::map<std::string, std::string> han{
        {"ja", "JP"}, {"ko", "KR"}, {"zh-cn", "SC"}, {"zh-hk", "HK"}, {"zh-tw", "TC"}};
    return "Noto Sans,Noto Sans Arabic,Noto Sans Hebrew,Noto Sans Armenian,Noto Sans Georgian,Noto Sans Thai,"
           "Noto Sans Lao,Noto Sans CJK " +
           han.at(han_language);
}

}  // namespace

void TextLine::draw(cairo_t* canvas, double left, double top) const {
    const auto face = face_of(style);
    cairo_set_source_rgb(canvas, face.grey, face.grey, face.grey);
    cairo_move_to(canvas, left, top + (height * 0.73));
    pango_cairo_show_layout_line(canvas, glyphs);
}

Type::Type(const std::string& han_language)
    : context_(pango_font_map_create_context(pango_cairo_font_map_get_default()), g_object_unref),
      families_(families_for(han_language)) {
    if (!pango_font_map_get_family(pango_cairo_font_map_get_default(), "Noto Sans")) {
        throw std::runtime_error("The font Noto Sans is missing: install fonts-noto-core and fonts-noto-cjk.");
    }
    // Paper has no pixels to fit the glyphs to.
    const std::shared_ptr<cairo_font_options_t> options(cairo_font_options_create(), cairo_font_options_destroy);
    cairo_font_options_set_hint_style(options.get(), CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options.get(), CAIRO_HINT_METRICS_OFF);
    pango_cairo_context_set_font_options(context_.get(), options.get());
    pango_context_set_round_glyph_positions(context_.get(), FALSE);
    pango_context_set_language(context_.get(), pango_language_from_string(han_language.c_str()));
}

std::shared_ptr<PangoLayout> Type::layout_of(std::string_view text, Style style) const {
    const auto face = face_of(style);
    const std::shared_ptr<PangoAttrList> attributes(pango_attr_list_new(), pango_attr_list_unref);
    pango_attr_list_insert(attributes.get(), pango_attr_family_new(families_.c_str()));
    pango_attr_list_insert(attributes.get(), pango_attr_weight_new(face.weight));
    pango_attr_list_insert(attributes.get(), pango_attr_size_new_absolute(pango_units_from_double(face.size)));
    // A hyphen would pass for a part of a name or a number.
    pango_attr_list_insert(attributes.get(), pango_attr_insert_hyphens_new(FALSE));

    std::shared_ptr<PangoLayout> layout(pango_layout_new(context_.get()), g_object_unref);
    pango_layout_set_attributes(layout.get(), attributes.get());
    pango_layout_set_wrap(layout.get(), PANGO_WRAP_WORD_CHAR);
    pango_layout_set_text(layout.get(), text.data(), static_cast<int>(text.size()));
    return layout;
}

std::vector<TextLine> Type::lines_of(const Paragraph& paragraph, double width) const {
    const auto lacks_glyph = [&](std::string_view text) {
        return pango_layout_get_unknown_glyphs_count(layout_of(text, paragraph.style).get()) > 0;
    };
    auto layout = layout_of(printable(paragraph.text), paragraph.style);
    if (pango_layout_get_unknown_glyphs_count(layout.get()) > 0) {
        layout = layout_of(printable(paragraph.text, lacks_glyph), paragraph.style);
    }
    pango_layout_set_width(layout.get(), pango_units_from_double(width));

    std::vector<TextLine> lines;
    for (int index = 0; index < pango_layout_get_line_count(layout.get()); ++index) {
        auto* const glyphs = pango_layout_get_line_readonly(layout.get(), index);
        PangoRectangle extent{};
        pango_layout_line_get_extents(glyphs, nullptr, &extent);
        lines.push_back({.layout = layout,
                         .glyphs = glyphs,
                         .style = paragraph.style,
                         .width = pango_units_to_double(extent.width),
                         .height = face_of(paragraph.style).size * 1.5});
    }
    return lines;
}

}  // namespace posada::invoicing
