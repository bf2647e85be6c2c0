#pragma once

#include <deque>

#include "commands/state.hpp"
#include "domain/position.hpp"

namespace posada::commands {

/// What the accepted commands that had an idempotency key came to. It is rebuilt from the log like all other state,
/// and holds no personal data: an answer is drawn again from the resource at that version.
class IdempotencyIndex {
public:
    /// The promised day, and an hour for clocks that differ.
    static constexpr std::chrono::hours retention{25};

    struct FirstResult {
        Uuid key;
        Uuid id;
        std::uint64_t fingerprint = 0;
        Version version;
        /// When it was recorded, in minutes since 1970.
        std::int32_t minute = 0;

        BOOST_DESCRIBE_CLASS(FirstResult, (), (key, id, fingerprint, version, minute), (), ())
    };

    void remember(const Event& event);
    /// The answer to an earlier command with this key about the same shard, or null.
    [[nodiscard]] const FirstResult* find(const Idempotency& idempotency, Shard shard) const;
    void forget_expired(Instant now);

    [[nodiscard]] std::size_t size() const { return results_.items().size(); }
    void reserve(std::size_t count) { results_.reserve(count); }
    /// Packs up to `most` from `next` on, moves that past them, and returns how many they were.
    std::size_t pack_slice(binary::Packer& packer, Serial& next, std::size_t most) const;
    void unpack_slice(binary::Unpacker& unpacker);

private:
    void add(const FirstResult& first);

    IndexedDeque<FirstResult> results_;
};

/// What a command that ended in this fact has made or changed.
Uuid result_id_of(const Fact& fact);

}  // namespace posada::commands
