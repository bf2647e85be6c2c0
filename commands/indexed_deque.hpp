#pragma once

#include <boost/unordered/unordered_flat_set.hpp>

#include <algorithm>
#include <cstdint>
#include <deque>
#include <memory>
#include <ranges>
#include <vector>

#include "domain/uuid.hpp"

namespace posada::commands {

/// An item's sequence number: how many items were ever added before it.
using Serial = std::uint64_t;

/// A deque in insertion order whose items can be looked up by their member `key`. The index takes four bytes per item,
/// whereas a hash map's slot or node would take more memory than the item itself.
template <class Item>
class IndexedDeque {
public:
    /// The low 32 bits of an item's Serial.
    using Number = std::uint32_t;

    /// Appends an item. No existing item may have the same key.
    Number add(Item item) {
        const auto number = static_cast<Number>(store_->first + store_->items.size());
        store_->items.push_back(std::move(item));
        index_of(store_->items.back().key).insert(number);
        return number;
    }
    void remove_oldest() {
        index_of(store_->items.front().key).erase(static_cast<Number>(store_->first));
        store_->items.pop_front();
        ++store_->first;
    }
    void reserve(std::size_t count) {
        for (auto& index : store_->indexes) index.reserve(count / index_parts);
    }

    /// The item with that key, or null.
    [[nodiscard]] Item* find(const Uuid& key) const {
        const auto& index = index_of(key);
        const auto found = index.find(key);
        return found != index.end() ? &store_->at(*found) : nullptr;
    }
    [[nodiscard]] const Item& at(Number number) const { return store_->at(number); }
    [[nodiscard]] const std::deque<Item>& items() const { return store_->items; }
    /// Returns up to `most` items starting at `next`, skipping any that were removed. It advances `next` past them.
    [[nodiscard]] auto slice(Serial& next, std::size_t most) const {
        const auto skipped = std::max(next, store_->first) - store_->first;
        const auto count = std::min<std::size_t>(most, items().size() - skipped);
        next = store_->first + skipped + count;
        const auto first = items().begin() + static_cast<std::ptrdiff_t>(skipped);
        return std::ranges::subrange(first, first + static_cast<std::ptrdiff_t>(count));
    }

private:
    /// The index is split up because rehashing one table with millions of entries would stall bookings for a second.
    static constexpr std::size_t index_parts = 64;

    struct Store;
    /// Hashes and compares a Number by the key of the item that it refers to.
    struct ByKey {
        using is_transparent = void;  // NOLINT(readability-identifier-naming): the standard's name
        Store* store;

        [[nodiscard]] const Uuid& key(Number number) const { return store->at(number).key; }
        static Uuid key(const Uuid& itself) { return itself; }
        std::size_t operator()(const auto& one) const { return hash_value(key(one)); }
        bool operator()(const auto& one, const auto& other) const { return key(one) == key(other); }
    };
    using Index = boost::unordered_flat_set<Number, ByKey, ByKey>;
    struct Store {
        std::deque<Item> items;
        Serial first = 0;
        std::vector<Index> indexes = std::vector(index_parts, Index(0, ByKey{this}, ByKey{this}));

        Item& at(Number number) { return items[static_cast<Number>(number - first)]; }
    };

    [[nodiscard]] Index& index_of(const Uuid& key) const { return store_->indexes[hash_value(key) % index_parts]; }

    std::unique_ptr<Store> store_ = std::make_unique<Store>();
};

}  // namespace posada::commands
