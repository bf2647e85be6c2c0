#include "tests/fuzz/read_all.hpp"

#include <cstdlib>

#include "domain/json/read.hpp"
#include "domain/json/write.hpp"
#include "domain/unicode.hpp"
#include "workflows/imports/files/doubts.hpp"
#include "workflows/imports/files/lodging_changes.hpp"
#include "workflows/imports/files/reservation_row.hpp"

namespace posada::test {
namespace {

void insist(bool truth) {
    if (!truth) std::abort();
}

template <class T>
bool is_accepted(const Result<T>& result) {
    insist(result || count_characters(result.error().detail));
    return result.has_value();
}

void read_row(const importing::Sheet& sheet, const importing::Row& row) {
    importing::UnknownValues unknown;
    importing::RowReader reader(sheet, row, unknown);
    if (sheet.non_data_kind(row)) return;
    if (sheet.kind == importing::Kind::reservations) {
        const auto stay = importing::read_reservation(reader, {});
        if (is_accepted(stay)) insist(json::read<Contact>(json::write(stay->contact)) == stay->contact);
        return;
    }
    const auto lodging = importing::read_lodging(reader);
    if (!is_accepted(lodging)) return;
    const auto changes = importing::changes_for(*lodging, {});
    if (!is_accepted(changes)) return;
    insist(json::read<LodgingDetails>(json::write(changes->after)) == changes->after);
    // Importing it again changes nothing.
    insist(importing::changes_for(*lodging, changes->after).value().after == changes->after);
}

}  // namespace

void read_all(const std::string& bytes) {
    for (const auto kind : {importing::Kind::lodgings, importing::Kind::reservations}) {
        auto sheet = importing::Sheet::open(kind, importing::File::of(bytes), {});
        if (!is_accepted(sheet) || !is_accepted(sheet->scan([](std::int64_t) { return Result<>{}; }))) continue;
        const auto second_pass = sheet->table.rows([&](importing::Row& row) -> Result<bool> {
            read_row(*sheet, row);
            return true;
        });
        insist(second_pass.has_value());
        insist(importing::find_doubts(*sheet, [](const auto&) { return importing::Naming::none; }).has_value());
    }
}

}  // namespace posada::test
