#pragma once

#include <boost/unordered/unordered_flat_set.hpp>

#include <cstdint>
#include <deque>
#include <memory>

#include "domain/uuid.hpp"

namespace posada::commands {

/// Items in the order that they were added, found by their member `key`. The index holds four bytes for each, where a
/// hash map would spend more on a slot or a node than the item weighs.
template <class Item>
class Numbered {
public:
    /// An item keeps its number. They count up from zero, and may wrap round.
    using Number = std::uint32_t;

    /// No item may have its key.
    Number add(Item item) {
        const auto number = static_cast<Number>(store_->first + store_->items.size());
        store_->items.push_back(std::move(item));
        index_.insert(number);
        return number;
    }
    void remove_oldest() {
        index_.erase(store_->first);
        store_->items.pop_front();
        ++store_->first;
    }
    void reserve(std::size_t count) { index_.reserve(count); }

    /// Null if there is none.
    [[nodiscard]] Item* find(const Uuid& key) const {
        const auto found = index_.find(key);
        return found != index_.end() ? &store_->at(*found) : nullptr;
    }
    [[nodiscard]] const Item& at(Number number) const { return store_->at(number); }
    [[nodiscard]] const std::deque<Item>& items() const { return store_->items; }

private:
    struct Store {
        std::deque<Item> items;
        Number first = 0;

        Item& at(Number number) { return items[number - first]; }
    };
    /// Hashes and compares a number as the key of its item.
    struct ByKey {
        using is_transparent = void;  // NOLINT(readability-identifier-naming): the standard's name
        Store* store;

        [[nodiscard]] const Uuid& key(Number number) const { return store->at(number).key; }
        static Uuid key(const Uuid& itself) { return itself; }
        std::size_t operator()(const auto& one) const { return hash_value(key(one)); }
        bool operator()(const auto& one, const auto& other) const { return key(one) == key(other); }
    };

    std::unique_ptr<Store> store_ = std::make_unique<Store>();
    boost::unordered_flat_set<Number, ByKey, ByKey> index_{0, ByKey{store_.get()}, ByKey{store_.get()}};
};

}  // namespace posada::commands
