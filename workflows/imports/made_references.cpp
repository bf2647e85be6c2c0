#include "workflows/imports/made_references.hpp"

#include "domain/unicode.hpp"

namespace posada::workflows {
namespace {

/// What tells a stay from the others that began on its day. It has as few cells as it can, so that a later file can
/// correct the rest.
std::string identity_of(const importing::ReservationRow& row) {
    auto name = fold_accents(row.contact.first_name + ' ' + row.contact.last_name);
    if (!name.empty()) return name;
    if (!row.contact.email.empty()) return caseless(row.contact.email);
    const auto total = row.total.value_or(Money{});
    return fmt::format("{} {}", to_text(row.stay.check_out), total.with_decimals(3).value_or(total).text());
}

}  // namespace

Name MadeReferences::next(LodgingId lodging, const importing::ReservationRow& row, std::vector<std::string>& remarks) {
    const Uuid digest{secrets_.digest({"made reference", lodging.text(), identity_of(row), to_text(row.stay.check_in),
                                       fold_accents(row.room_type.value_or(RoomCode{}))})};
    auto digits = digest.text();
    std::erase(digits, '-');
    const auto reference = "auto-" + digits.substr(0, 20);

    const int count = ++seen_[digest];
    if (count == 1) return Name{reference};
    remarks.emplace_back(
        "A row has the guest, check-in and room type of an earlier one, and was taken as another stay.");
    return Name{fmt::format("{}-{}", reference, count)};
}

}  // namespace posada::workflows
