#include "workflows/imports/files/file.hpp"

#include <fmt/format.h>

#include <memory>

namespace posada::importing {

File File::of(std::string bytes) {
    const auto held = std::make_shared<const std::string>(std::move(bytes));
    return {.size = held->size(), .read = [held](std::uint64_t offset, std::size_t count) {
                return offset < held->size() ? held->substr(offset, count) : std::string();
            }};
}

std::unexpected<Problem> unreadable(std::string_view reason) {
    return refuse(Code::invalid_request, fmt::format("The file {}.", reason));
}

std::unexpected<Problem> oversized(std::string_view reason) {
    return refuse(Code::too_large, fmt::format("The file {}.", reason));
}

std::unexpected<Problem> too_deep() {
    return oversized(fmt::format("is nested more than {} deep", max_depth));
}

}  // namespace posada::importing
