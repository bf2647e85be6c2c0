#include "tests/simulation/network.hpp"

namespace posada::simulation {
namespace {

std::unexpected<Problem> timed_out() {
    return refuse(Code::unavailable, "timed out");
}

}  // namespace

class Network::Channel final : public RecordChannel {
public:
    explicit Channel(Network& network) : network_(network) {}

    Result<Offset> append(std::span<const Record> records) override { return network_.append(records); }

    Result<Offset> end() override {
        if (!network_.travel()) return timed_out();
        const Offset found(std::ssize(network_.records_));
        if (!network_.travel()) return timed_out();
        return found;
    }

    Result<std::vector<StoredRecord>> fetch(Offset from, std::size_t max,
                                            std::chrono::milliseconds /*timeout*/) override {
        if (!network_.travel()) return timed_out();
        if (network_.dice_.percent(network_.trouble)) max = 1 + network_.dice_.below(3);
        std::vector<StoredRecord> found;
        for (auto offset = from; offset < std::ssize(network_.records_) && found.size() < max; ++offset) {
            found.push_back({.offset = offset, .record = network_.records_[offset.value]});
        }
        return found;
    }

private:
    Network& network_;
};

std::unique_ptr<RecordChannel> Network::connect() {
    return std::make_unique<Channel>(*this);
}

bool Network::travel() {
    if (trouble == 0) return true;
    scheduler_.pause();
    return !dice_.percent(trouble / 10);
}

Result<Offset> Network::append(std::span<const Record> records) {
    if (!travel()) return timed_out();
    if (dice_.percent(trouble)) {
        // Each part of the batch is stored now, later, twice or never.
        const auto cut = dice_.percent(50) ? 0 : dice_.below(records.size());
        for (const auto part : {records.first(cut), records.subspan(cut)}) {
            if (dice_.percent(40)) store(part);
            if (dice_.percent(60)) late_.emplace_back(part.begin(), part.end());
        }
        return timed_out();
    }
    const auto first = store(records);
    if (dice_.percent(trouble)) late_.emplace_back(records.begin(), records.end());
    if (!travel()) return timed_out();
    return first;
}

Offset Network::store(std::span<const Record> records) {
    records_.insert(records_.end(), records.begin(), records.end());
    return Offset(std::ssize(records_) - std::ssize(records));
}

void Network::drift() {
    if (late_.empty() || !dice_.percent(6)) return;
    const auto arriving = late_.begin() + dice_.below(late_.size());
    store(*arriving);
    late_.erase(arriving);
}

void Network::calm_down() {
    while (!late_.empty()) drift();
    trouble = 0;
}

}  // namespace posada::simulation
