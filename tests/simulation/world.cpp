#include "tests/simulation/world.hpp"

#include <utility>

#include "commands/writer/writer.hpp"
#include "tests/simulation/network.hpp"
#include "tests/support/memory_archive.hpp"
#include "tests/support/memory_snapshots.hpp"

namespace posada::simulation {
namespace {

using namespace commands;

constexpr int batches_per_writer = 8;
constexpr Date first_night = std::chrono::year(2032) / 6 / 1;
const LodgingId the_inn{Uuid::at({}, Shard::catalogue, 1)};

/// One node's way to the snapshots that all of them have saved.
class UnreliableSnapshots final : public test::MemorySnapshots {
public:
    UnreliableSnapshots(Dice& dice, std::vector<test::SnapshotParts>& saved) : dice_(dice), saved_(saved) {}

    /// Any that was ever saved, or one that is cut short, or none.
    NextPart load(Partition /*partition*/) override {
        if (saved_.empty() || dice_.percent(20)) return test::one_by_one({});
        auto parts = saved_[dice_.below(saved_.size())];
        if (dice_.percent(5)) parts.back().resize(parts.back().size() / 2);
        if (dice_.percent(5)) parts.pop_back();
        return test::one_by_one(std::move(parts));
    }
    void save(Partition partition, SnapshotPart part) override {
        MemorySnapshots::save(partition, std::move(part));
        if (!latest.empty()) saved_.push_back(std::exchange(latest, {}));
    }
    bool has_room() override { return dice_.percent(80); }

private:
    Dice& dice_;
    std::vector<test::SnapshotParts>& saved_;
};

class World final : WriterObserver {
public:
    explicit World(std::uint64_t seed) : dice_(seed) {}

    Run run() {
        open_the_inn();
        network_.trouble = 5 + dice_.below(35);
        scheduler_.between_turns = [this] {
            network_.drift();
            now_ += std::chrono::seconds(dice_.below(20));
        };
        const std::function<void()> writer = [this] { be_a_writer(); };
        scheduler_.run({writer, writer, writer, [this] { follow(15); }});

        network_.calm_down();
        while (!follow(1)) {
        }
        const auto collect = [&](const Entry& entry) {
            history_.log.push_back(entry);
            return Result<>{};
        };
        read_to_end(*log_.reader(0, {}), collect).value();
        return {.history = history_, .trace = trace()};
    }

private:
    Writer new_writer(SnapshotStore* snapshots) {
        return {0,
                {.log = log_,
                 .observer = *this,
                 .clock = [this] { return now_; },
                 .random = [this] { return dice_.any(); },
                 .snapshots = snapshots,
                 .snapshot_interval = 3,
                 .snapshot_slice = 3,
                 .archive = &archive_,
                 .archive_batch = 1}};
    }

    void open_the_inn() {
        NewLodging inn{{.description = {{"Quiet"}}, .stars = Count<1, 5>{3}, .address = {{"Calle 1"}}}, {}, {"Casa"}};
        inn.images.emplace().push_back({"casa.jpg"});
        inn.room_types.emplace().push_back({.code = {"standard"},
                                            .units = Units{rooms_at_the_inn},
                                            .price = Money{.minor = 100},
                                            .room_names = {{{"1"}, {"2"}}}});
        inn.country = KnownCountry::parse("UY").value();
        inn.seller = SellerFields{{"Casa"}, {"1"}, {"Calle 1"}};
        auto writer = new_writer(nullptr);
        writer.take().value();
        send(writer, {keyed(RegisterLodging{.id = the_inn, .lodging = inn, .spot_listed = true})});
    }

    void be_a_writer() {
        UnreliableSnapshots snapshots(dice_, snapshots_);
        std::optional writer(new_writer(&snapshots));
        for (int batch = 0; batch < batches_per_writer; ++batch) {
            if (dice_.percent(10)) writer.emplace(new_writer(&snapshots));  // a crash
            const int started_at = scheduler_.now();
            if (!writer->owns()) {
                if (!writer->take()) continue;
                history_.takes.push_back({.started_at = started_at, .end = last_take_});
            }
            scheduler_.pause();
            std::vector<CommandRequest> requests(1 + dice_.below(3));
            std::ranges::generate(requests, [this] { return next_order(); });
            send(*writer, requests);
            writer->tidy();
            upset_archive();
        }
    }

    /// It goes down, comes back, and goes back in time.
    void upset_archive() {
        archive_.is_down = dice_.percent(10);
        archive_backups_.push_back(archive_.contents);
        if (dice_.percent(5)) archive_.contents = archive_backups_[dice_.below(archive_backups_.size())];
    }

    CommandRequest next_order() {
        const auto& earlier = history_.attempts[dice_.below(history_.attempts.size())];
        if (dice_.percent(earlier.outcome ? 10 : 70)) return earlier.request;
        if (dice_.percent(35)) {
            if (auto order = desk_order()) return keyed(*std::move(order));
        }
        if (earlier.outcome && std::holds_alternative<Book>(earlier.request.command) && dice_.percent(70)) {
            return keyed(SetStatus{.id = {earlier.outcome->id}, .status = Status::cancelled});
        }
        if (const auto* finished = std::get_if<ImportReservation>(&earlier.request.command)) {
            // A correction, of a stay that has probably left the writers' memory.
            auto correction = *finished;
            correction.total.minor = ++imports_;
            return keyed(correction);
        }
        const ReservationId id{Uuid::at(now_, Shard::catalogue, dice_.any())};
        const auto check_in = first_night + Days(dice_.below(4));
        StayRequest request{.stay = {.check_in = check_in, .check_out = check_in + Days(1 + dice_.below(2))},
                            .guests = {.adults = 1}};
        if (dice_.percent(70))
            return keyed(Book{.id = id, .lodging_id = the_inn, .request = request, .hold = dice_.percent(20)});

        // A command of two events, on a past night of its own.
        request.stay.check_in = first_night - Days(1000 + ++imports_);
        request.stay.check_out = request.stay.check_in + Days(1);
        return keyed(ImportReservation{
            .id = id, .lodging_id = the_inn, .request = request, .status = Status::cancelled, .status_at = now_});
    }

    /// The step at the desk that follows on some fact that was confirmed. The stay may be in the archive by now.
    std::optional<Command> desk_order() {
        if (confirmed_.empty()) return std::nullopt;
        const auto& fact = confirmed_[confirmed_.size() - 1 - dice_.below(std::min<std::size_t>(confirmed_.size(), 3))];
        const ReservationId id{subject_of(fact)};
        const auto new_id = Uuid::at(now_, Shard::catalogue, dice_.any());
        const Money amount{.minor = 6};
        if (const auto* paid = std::get_if<FolioPaid>(&fact)) return RecordRefund{id, {new_id}, paid->line_id, amount};
        if (const auto* refund = std::get_if<FolioRefunded>(&fact))
            return RecordRefund{id, {new_id}, refund->payment_id, amount};
        if (const auto* issued = std::get_if<InvoiceIssued>(&fact); issued != nullptr && !issued->invoice.reverses)
            return IssueCreditNote{id, {new_id}, issued->invoice.id};
        if (dice_.percent(30)) return RecordPayment{id, {new_id}, Money{.minor = 10}};
        if (dice_.percent(50)) return IssueInvoice{id, {new_id}};
        return AssignRooms{id, {.names = {{dice_.percent(80) ? "1" : "2"}}}};
    }

    CommandRequest keyed(Command command) {
        return {.command = std::move(command), .idempotency = {{.key = Uuid::at({}, Shard::catalogue, dice_.any())}}};
    }

    void send(Writer& writer, std::vector<CommandRequest> requests) {
        const auto known_before = known_;
        for (auto& request : requests) request.origin.request_id = std::to_string(++requests_);
        auto outcomes = writer.run(requests);
        for (std::size_t i = 0; i < requests.size(); ++i) {
            if (outcomes[i]) known_ = std::max(known_, outcomes[i]->position.at(0));
            if (outcomes[i] && !outcomes[i]->facts.empty() && reservation_of(outcomes[i]->facts.back()))
                confirmed_.push_back(outcomes[i]->facts.back());
            history_.attempts.push_back({.request = requests[i],
                                         .known_before = known_before,
                                         .answered_at = scheduler_.now(),
                                         .outcome = outcomes[i]});
        }
    }

    /// True if it is at the end. It often starts again from its bookmark, as a projection does from its checkpoint.
    bool follow(int reads) {
        for (; reads > 0; --reads) {
            if (!reader_ || (network_.trouble > 0 && dice_.percent(30))) reader_ = log_.reader(0, bookmark_);
            const auto entries = reader_->read(1 + dice_.below(5), {});
            if (entries) history_.followed.insert(history_.followed.end(), entries->begin(), entries->end());
            if (entries) bookmark_ = reader_->bookmark();
            if (!entries) reader_.reset();
        }
        return reader_ && reader_->reached() == std::ssize(network_.records());
    }

    [[nodiscard]] std::string trace() const {
        std::string lines;
        for (const auto& [claim, entry] : network_.records()) {
            lines += fmt::format("epoch {} token {}: ", claim.epoch, claim.token);
            lines += entry ? fmt::format("position {} {}\n", entry->position, entry->body) : "claim\n";
        }
        for (const auto& [request, known_before, answered_at, outcome] : history_.attempts) {
            lines += fmt::format("at {}, request {}: {}\n", answered_at, request.origin.request_id,
                                 outcome ? outcome->position.text() : to_text(outcome.error().code));
        }
        return lines;
    }

    void took(Partition /*partition*/, Position end) override { last_take_ = end; }
    void committed(const Commit& /*commit*/) override {}
    void failed(Partition /*partition*/, const Problem& /*problem*/) override {}

    Dice dice_;
    Scheduler scheduler_{dice_};
    Network network_{dice_, scheduler_};
    FencedLog log_{1, [this](Partition) { return network_.connect(); }, [this] { return dice_.below(1'000'000); }};
    Instant now_ = first_night - Days(100);
    std::vector<test::SnapshotParts> snapshots_;
    test::MemoryArchive archive_;
    std::vector<test::MemoryArchive::Contents> archive_backups_;
    std::unique_ptr<LogReader> reader_;
    Bookmark bookmark_;

    History history_;
    std::vector<Fact> confirmed_;
    Position known_;
    Position last_take_;
    int requests_ = 0;
    int imports_ = 0;
};

}  // namespace

Run simulate(std::uint64_t seed) {
    return World(seed).run();
}

}  // namespace posada::simulation
