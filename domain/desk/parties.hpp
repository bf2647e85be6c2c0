#pragma once

#include <boost/describe/class.hpp>

#include <optional>
#include <string>

#include "domain/country.hpp"

// Who an invoice is from and to.
namespace posada {

struct Seller {
    /// The legal name of the business.
    std::string name;
    /// Its tax or VAT number.
    std::string tax_id;
    /// Its postal address.
    std::string address;

    bool operator==(const Seller&) const = default;
};
BOOST_DESCRIBE_STRUCT(Seller, (), (name, tax_id, address))

struct Buyer {
    /// The person or business that is billed.
    std::string name;
    /// Their postal address. It may be empty.
    std::string address;
    /// The ISO 3166 code of the address's country.
    Country country;
    /// Their tax or VAT number, or null.
    std::optional<std::string> tax_id;
};
BOOST_DESCRIBE_STRUCT(Buyer, (), (name, address, country, tax_id))

}  // namespace posada
