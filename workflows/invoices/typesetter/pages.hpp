#pragma once

#include "workflows/invoices/typesetter/type.hpp"

// Decides where everything goes. Lengths are in points, from the top left corner.
namespace posada::invoicing {

constexpr double a4_width = 595.276;
constexpr double a4_height = 841.89;

struct PlacedLine {
    TextLine line;
    double left = 0;
    double top = 0;
};

/// A rule, or the shading of a row.
struct Box {
    double left = 0;
    double top = 0;
    double width = 0;
    double height = 0;
    double grey = 0;
};

struct SetPage {
    std::vector<Box> boxes;
    std::vector<PlacedLine> lines;
};

std::vector<SetPage> pages_of(const Sheet& sheet);

}  // namespace posada::invoicing
