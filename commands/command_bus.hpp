#pragma once

#include "commands/command.hpp"

namespace posada::commands {

/// Carries orders to the writers of their partitions. Any thread may call it; calls block until the outcome is known.
class CommandBus {
public:
    virtual ~CommandBus() = default;

    Result<Receipt> execute(Order order);
    /// Orders for one partition run in the order given, and share batches. Send at most about a thousand at a time.
    std::vector<Result<Receipt>> execute_all(std::vector<Order> orders);

    /// Whether every partition can take orders.
    [[nodiscard]] virtual bool ready() const = 0;

protected:
    virtual std::vector<Result<Receipt>> deliver(std::vector<Order> orders) = 0;
};

}  // namespace posada::commands
