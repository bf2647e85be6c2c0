#pragma once

#include "http/call.hpp"
#include "queries/catalogue.hpp"

namespace posada::http {

struct Named {
    /// The name, which must be unique, ignoring case and accents.
    Name name;
};
BOOST_DESCRIBE_STRUCT(Named, (), (name))

Result<queries::Category> add_category(Call& call, const Named& category);
Result<queries::Spot> add_spot(Call& call, const NewSpot& spot);

}  // namespace posada::http
