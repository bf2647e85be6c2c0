#pragma once

#include <memory>

#include "infra/postgres/values.hpp"

namespace posada::pg {

/// The result of a statement.
class Rows {
public:
    /// The driver's own result.
    struct Data;
    explicit Rows(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

    [[nodiscard]] std::size_t size() const;
    [[nodiscard]] bool empty() const { return size() == 0; }
    /// How many rows were inserted, updated or deleted.
    [[nodiscard]] std::size_t affected() const;

    template <class T>
    [[nodiscard]] T get(std::size_t row, int column) const {
        return from_sql<T>(cell(row, column));
    }

    /// Reads a row. A described struct's members take the columns in order. Any other T takes the first column.
    template <class T>
    [[nodiscard]] T as(std::size_t row) const {
        if constexpr (json::Described<T>) {
            return fill<T>(row, json::Members<T>{});
        } else {
            return get<T>(row, 0);
        }
    }

    template <class T>
    [[nodiscard]] std::vector<T> all() const {
        std::vector<T> items;
        items.reserve(size());
        for (std::size_t row = 0; row < size(); ++row) items.push_back(as<T>(row));
        return items;
    }

    template <class T>
    [[nodiscard]] std::optional<T> first() const {
        return empty() ? std::nullopt : std::optional<T>(as<T>(0));
    }

    /// Reads the first row of a statement that always returns one.
    template <class T>
    [[nodiscard]] T one() const {
        return as<T>(0);
    }

    /// The text lives as long as these rows.
    [[nodiscard]] std::optional<std::string_view> cell(std::size_t row, int column) const;

private:
    template <class T, template <class...> class Pack, class... Member>
    [[nodiscard]] T fill(std::size_t row, Pack<Member...> /*members*/) const {
        T item{};
        int column = 0;
        ((item.*Member::pointer = get<std::remove_cvref_t<decltype(item.*Member::pointer)>>(row, column++)), ...);
        return item;
    }

    std::shared_ptr<const Data> data_;
};

}  // namespace posada::pg
