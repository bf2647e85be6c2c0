#pragma once

#include "commands/command_bus.hpp"
#include "commands/writer_thread.hpp"

namespace posada::commands {

/// The bus of a node that owns every partition.
class LocalWriters final : public CommandBus {
public:
    explicit LocalWriters(const Surroundings& surroundings);

    [[nodiscard]] bool ready() const override;

protected:
    std::vector<Result<Receipt>> deliver(std::vector<Order> orders) override;

private:
    std::deque<WriterThread> writers_;
};

}  // namespace posada::commands
