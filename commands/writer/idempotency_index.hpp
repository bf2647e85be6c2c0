#pragma once

#include <deque>

#include "commands/indexed_deque.hpp"
#include "commands/state.hpp"
#include "domain/position.hpp"

namespace posada::binary {
class Packer;
class Unpacker;
}  // namespace posada::binary

namespace posada::commands {

/// The results of accepted commands, by idempotency key. Like all other state, it is rebuilt from the log. It holds no
/// personal data: the response to a retry is rendered again from the resource at the stored version.
class IdempotencyIndex {
public:
    /// The API promises 24 hours. The extra hour allows for clock skew.
    static constexpr std::chrono::hours retention{25};

    struct FirstResult {
        Uuid key;
        Uuid id;
        std::uint64_t fingerprint = 0;
        Version version;
        /// When the command was recorded, in minutes since 1970.
        std::int32_t minute = 0;

        BOOST_DESCRIBE_CLASS(FirstResult, (), (key, id, fingerprint, version, minute), (), ())
    };

    void remember(const Event& event);
    /// The result of an earlier command with this key on the same shard, or null.
    [[nodiscard]] const FirstResult* find(const Idempotency& idempotency, Shard shard) const;
    void forget_expired(Instant now);

    [[nodiscard]] std::size_t size() const { return results_.items().size(); }
    void reserve(std::size_t count) { results_.reserve(count); }
    /// Packs up to `most` results starting at `next`, advances `next`, and returns how many were packed.
    std::size_t pack_slice(binary::Packer& packer, Serial& next, std::size_t most) const;
    void unpack_slice(binary::Unpacker& unpacker);

private:
    void add(const FirstResult& first);

    IndexedDeque<FirstResult> results_;
};

/// The id of the resource that a command created or changed, given the command's last fact.
Uuid result_id_of(const Fact& fact);

}  // namespace posada::commands
