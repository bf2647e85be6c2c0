#include "workflows/imports/files/cell_text.hpp"
#include "workflows/imports/files/dates.hpp"
#include "workflows/imports/files/header_names.hpp"
#include "workflows/imports/files/numbers.hpp"
#include "workflows/imports/files/points.hpp"
#include "workflows/imports/files/time_of_day.hpp"
#include "workflows/imports/files/words.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace posada::importing;
    const Cell cell{.text = cleaned({reinterpret_cast<const char*>(data), size})};
    std::ignore = read_number(cell, mark_shown_by(cell.text));
    std::ignore = currency_named_in(cell.text);
    std::ignore = read_stars(cell.text);
    std::ignore = read_point(cell.text, cell.text);
    std::ignore = read_clock_time(cell.text);
    std::ignore = items_of(cell);
    std::ignore = recognise(Kind::lodgings, cell.text);
    if (const auto moment = read_moment(cell.text, order_shown_by(cell.text))) std::ignore = moment->instant_in({});
    return 0;
}
