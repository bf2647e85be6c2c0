#pragma once

#include <pango/pangocairo.h>

#include <memory>
#include <string>
#include <vector>

#include "workflows/invoices/sheet.hpp"

// Turns paragraphs into lines of glyphs. Lengths are in points.
namespace posada::invoicing {

struct TextLine {
    /// The paragraph, which owns `glyphs`.
    std::shared_ptr<PangoLayout> layout;
    PangoLayoutLine* glyphs = nullptr;
    Style style = Style::plain;
    double width = 0;
    double height = 0;

    void draw(cairo_t* canvas, double left, double top) const;
};

class Type {
public:
    /// Throws if the fonts are not installed.
    explicit Type(const std::string& han_language);

    /// A character that no font has is shown as its code.
    [[nodiscard]] std::vector<TextLine> lines_of(const Paragraph& paragraph, double width) const;

private:
    [[nodiscard]] std::shared_ptr<PangoLayout> layout_of(std::string_view text, Style style) const;

    std::shared_ptr<PangoContext> context_;
    std::string families_;
};

}  // namespace posada::invoicing
