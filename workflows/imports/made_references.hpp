#pragma once

#include <boost/unordered/unordered_flat_map.hpp>

#include "infra/vault/secrets.hpp"
#include "workflows/imports/files/reservation_row.hpp"

namespace posada::workflows {

/// Makes references for the rows of a file that has none. A row gets the same one each time that it is imported. The
/// reference is a digest keyed with the installation's secret, so the log does not reveal the guest's name.
class MadeReferences {
public:
    explicit MadeReferences(const vault::Secrets& secrets) : secrets_(secrets) {}

    /// The reference of the file's next row. It may add a warning to `remarks`.
    Name next(LodgingId lodging, const importing::ReservationRow& row, std::vector<std::string>& remarks);

private:
    const vault::Secrets& secrets_;
    /// How many rows so far have had each digest.
    boost::unordered_flat_map<Uuid, int, boost::hash<Uuid>> seen_;
};

}  // namespace posada::workflows
