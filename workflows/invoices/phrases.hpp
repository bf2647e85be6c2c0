#pragma once

#include <array>
#include <string_view>

#include "domain/reservation.hpp"

namespace posada::invoicing {

/// All the text of an invoice in one language. Each `{}` is a placeholder.
struct Phrases {
    const char* locale;
    std::string_view invoice;
    std::string_view credit_note;
    std::string_view issued_on;
    /// This takes the number and the date of the invoice that a credit note reverses.
    std::string_view reverses;
    std::string_view seller;
    std::string_view buyer;
    std::string_view buyer_erased;
    std::string_view tax_id;
    std::string_view stay;
    std::string_view currency;
    std::string_view description;
    std::string_view dates;
    std::string_view quantity;
    std::string_view unit_price;
    std::string_view amount;
    std::string_view room;
    std::string_view fee;
    std::string_view other;
    std::string_view vat;
    std::string_view vat_summary;
    std::string_view rate;
    std::string_view base;
    std::string_view exempt;
    std::string_view exemption_reason;
    std::string_view net;
    std::string_view levies;
    std::string_view total;
    std::string_view paid;
    std::string_view due;
    /// This takes the VAT that was charged, and its currency.
    std::string_view vat_was_rounded;
    std::string_view page;
    char decimal_mark;
    char thousands_mark;
    std::array<std::string_view, 12> months;
};

const Phrases& phrases_in(Language language);

}  // namespace posada::invoicing
