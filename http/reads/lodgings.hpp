#pragma once

#include "http/call.hpp"
#include "queries/offers.hpp"

namespace posada::http {

Result<Page<queries::Offer>> search_offers(Call& call, const queries::OfferSearch& search);

}  // namespace posada::http
