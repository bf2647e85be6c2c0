#pragma once

#include "infra/vault/guest_index.hpp"
#include "projections/projection.hpp"

namespace posada::workflows {

/// Keeps the index of guests. It follows the log by itself, so that no booking and no other read waits for it.
class GuestIndexer final : public projections::Projection {
public:
    explicit GuestIndexer(const vault::Secrets& secrets) : words_(secrets) {}

    [[nodiscard]] std::string name() const override { return std::string(vault::guest_projection); }
    [[nodiscard]] std::string schema() const override { return "vault"; }

    void apply(pg::Connection& db, projections::Batch batch) override;

private:
    vault::GuestWords words_;
};

}  // namespace posada::workflows
