#include "node/cluster/hop.hpp"

#include "infra/crypto.hpp"

namespace posada::cluster {

HopSeal::HopSeal(const vault::Secrets& secrets)
    : admission_("Bearer " + Uuid{secrets.digest({"hop admission"})}.text()) {
    for (const auto* half : {"first", "second"}) {
        const auto bytes = secrets.digest({"hop key", half});
        key_.append(bytes.begin(), bytes.end());
    }
}

std::string HopSeal::seal(std::string_view plain) const {
    return crypto::seal(key_, plain);
}

Result<std::string> HopSeal::unseal(std::string_view box) const {
    auto plain = crypto::unseal(key_, box);
    if (!plain) return refuse(Code::unauthenticated, "That is not from a node of this installation.");
    return *std::move(plain);
}

}  // namespace posada::cluster
