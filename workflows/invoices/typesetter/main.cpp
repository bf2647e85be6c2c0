// posada-pdf reads a Sheet as JSON, and writes a PDF. It is a program of its own so that the server never loads Pango,
// Cairo or a font, and so that no PDF depends on what was set before it.

#include <cairo-pdf.h>

#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <iterator>

#include "domain/json/read.hpp"
#include "workflows/invoices/typesetter/pages.hpp"

namespace posada::invoicing {
namespace {

cairo_status_t write_output(void* /*closure*/, const unsigned char* bytes, unsigned count) {
    return std::fwrite(bytes, 1, count, stdout) == count ? CAIRO_STATUS_SUCCESS : CAIRO_STATUS_WRITE_ERROR;
}

void draw_page(cairo_t* canvas, const SetPage& page) {
    for (const auto& box : page.boxes) {
        cairo_set_source_rgb(canvas, box.grey, box.grey, box.grey);
        cairo_rectangle(canvas, box.left, box.top, box.width, box.height);
        cairo_fill(canvas);
    }
    for (const auto& placed : page.lines) placed.line.draw(canvas, placed.left, placed.top);
    cairo_show_page(canvas);
}

void write_pdf(const Sheet& sheet) {
    const std::shared_ptr<cairo_surface_t> file(
        cairo_pdf_surface_create_for_stream(write_output, nullptr, a4_width, a4_height), cairo_surface_destroy);
    cairo_pdf_surface_set_metadata(file.get(), CAIRO_PDF_METADATA_TITLE, sheet.title.c_str());
    cairo_pdf_surface_set_metadata(file.get(), CAIRO_PDF_METADATA_CREATOR, "Posada");
    // Without a date, Cairo would write the current time.
    const auto date = to_text(sheet.date) + "T00:00:00";
    cairo_pdf_surface_set_metadata(file.get(), CAIRO_PDF_METADATA_CREATE_DATE, date.c_str());

    const std::shared_ptr<cairo_t> canvas(cairo_create(file.get()), cairo_destroy);
    for (const auto& page : pages_of(sheet)) draw_page(canvas.get(), page);
    cairo_surface_finish(file.get());
    for (const auto status : {cairo_status(canvas.get()), cairo_surface_status(file.get())}) {
        if (status != CAIRO_STATUS_SUCCESS) throw std::runtime_error(cairo_status_to_string(status));
    }
    if (std::fflush(stdout) != 0) throw std::runtime_error("The output cannot be written.");
}

}  // namespace
}  // namespace posada::invoicing

int main() {
    try {
        const std::string input(std::istreambuf_iterator<char>(std::cin), {});
        const auto sheet = posada::json::read<posada::invoicing::Sheet>(input);
        if (!sheet) throw std::runtime_error("The input is not a sheet. Only the Posada server runs this program.");
        posada::invoicing::write_pdf(*sheet);
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        std::_Exit(EXIT_FAILURE);
    }
    // Fontconfig never frees its caches, which a leak checker would report at a normal exit.
    std::_Exit(EXIT_SUCCESS);
}
