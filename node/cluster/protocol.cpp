#include "node/cluster/protocol.hpp"

#include "infra/crypto.hpp"

namespace posada::cluster {

PeerCipher::PeerCipher(const vault::Secrets& secrets)
    : authorization_("Bearer " + Uuid{secrets.digest({"hop admission"})}.text()) {
    for (const auto* half : {"first", "second"}) {
        const auto bytes = secrets.digest({"hop key", half});
        key_.append(bytes.begin(), bytes.end());
    }
}

std::string PeerCipher::seal(std::string_view plain) const {
    return crypto::seal(key_, plain);
}

Result<std::string> PeerCipher::unseal(std::string_view box) const {
    auto plain = crypto::unseal(key_, box);
    if (!plain) return refuse(Code::unauthenticated, "That is not from a node of this installation.");
    return *std::move(plain);
}

}  // namespace posada::cluster
