#pragma once

#include "http/call.hpp"
#include "queries/offers.hpp"

namespace posada::http {

/// Searches on a worker thread, which may wait for the read models and fill the cache.
Result<Page<queries::Offer>> search_offers_and_wait(Call& call, const queries::OfferSearch& search);

}  // namespace posada::http
