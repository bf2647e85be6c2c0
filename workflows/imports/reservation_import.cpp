#include <algorithm>
#include <utility>

#include "workflows/imports/oversold.hpp"
#include "workflows/imports/past_stay.hpp"
#include "workflows/imports/run.hpp"

namespace posada::workflows {
namespace {

constexpr std::size_t stays_per_batch = 1000;
/// An event holds every night of its stay, so long stays make a batch large.
constexpr int nights_per_batch = 20'000;

/// Finds a lodging by id, reference or name.
Result<LodgingId> lodging_named(const LodgingIndex& index, const queries::LodgingAccess& lodging_access,
                                const std::string& text) {
    auto matches = index.with_reference(text);
    if (const auto id = LodgingId::parse(text); id && index.find(*id) != nullptr) matches = {*id};
    if (matches.empty()) matches = index.with_name(text);
    if (matches.empty()) {
        return invalid("lodging",
                       "must be the id, reference or name of a lodging; --set lodging=ID overrides a column");
    }
    std::erase_if(matches, [&](LodgingId id) { return !lodging_access.includes(id); });
    if (matches.empty()) return invalid("lodging", "must be one of yours");
    if (matches.size() > 1) return invalid("lodging", "fits several lodgings; give the id of one");
    return matches.front();
}

class ReservationImport {
public:
    explicit ReservationImport(ImportRun& run) : run_(run), report_(*run.report), index_(run.context.db) {}

    Result<> settle_default_lodging() {
        if (run_.request.lodging) {
            const auto id = lodging_named(index_, run_.request.lodging_access, *run_.request.lodging);
            if (!id) return invalid("lodging", "must be the id, reference or name of one lodging that you manage");
            default_lodging_ = *id;
        } else if (!run_.sheet->mapping[importing::Field::lodging].exists() && run_.sheet->rows > 0) {
            return importing::unreadable("has no column that is known as lodging; name the lodging with --lodging");
        }
        return {};
    }

    Result<> take(std::int64_t number, importing::RowReader& reader) {
        auto stay = read(reader);
        if (!stay) {
            report_.reject(number, stay.error());
            return {};
        }
        stay->number = number;
        stay->fingerprint = reader.fingerprint();
        nights_ += std::max(stay->row.stay.length(), 0);
        batch_.push_back(*std::move(stay));
        return batch_.size() < stays_per_batch && nights_ < nights_per_batch ? Result<>{} : flush();
    }

    Result<> finish() {
        TRY(flush());
        TRY(run_.await_projected());
        oversold_.report_to(report_, run_.context.db, index_);
        return {};
    }

private:
    struct Sent {
        std::int64_t row = 0;
        LodgingId lodging_id;
        std::string room_type;
        Stay stay;
        bool takes_rooms = false;
        std::optional<vault::KeyStock::Key> key;
    };

    Result<PastStay> read(importing::RowReader& reader) const {
        const auto named = reader.cell(importing::Field::lodging).text;
        if (named.empty() && !default_lodging_) return invalid("lodging", "is required; give it with --lodging");
        const auto id =
            named.empty() ? *default_lodging_ : TRY(lodging_named(index_, run_.request.lodging_access, named));
        const auto& lodging = *index_.find(id);
        auto row = TRY(importing::read_reservation(reader, lodging));
        return PastStay::of(id, lodging, std::move(row));
    }

    /// Finds the existing reservations for the batch's rows. A reference that is the id of one of the lodging's
    /// reservations, as in an export, matches that reservation.
    std::vector<queries::ReservationRecord> match_batch() {
        std::vector<ReservationId> ids;
        for (const auto& stay : batch_) {
            ids.push_back(stay.derived_id);
            if (const auto own = ReservationId::parse(stay.row.reference)) ids.push_back(*own);
        }
        auto records = queries::reservation_records(*run_.context.db.lease(), ids, true);
        std::ranges::sort(records, {}, &queries::ReservationRecord::id);
        for (auto& stay : batch_) {
            for (const auto id :
                 {stay.derived_id, ReservationId::parse(stay.row.reference).value_or(stay.derived_id)}) {
                const auto found = std::ranges::lower_bound(records, id, {}, &queries::ReservationRecord::id);
                if (found != records.end() && found->id == id && found->lodging_id == stay.lodging_id)
                    stay.known = &*found;
            }
        }
        return records;
    }

    Result<> flush() {
        const auto known = match_batch();
        std::vector<commands::Command> commands;
        std::vector<Sent> sent;
        for (const auto& stay : std::exchange(batch_, {})) {
            auto command = stay.command();
            if (!command) {
                report_.reject(stay.number, command.error());
            } else if (!run_.is_repeat(command->id.uuid, stay.number, stay.fingerprint, "reference")) {
                auto note = TRY(make_ready(*command, stay));
                sent.push_back(std::move(note));
                commands.emplace_back(*std::move(command));
            }
        }
        nights_ = 0;
        const auto outcomes = TRY(run_.send(std::move(commands)));
        for (std::size_t i = 0; i < sent.size(); ++i) count(sent[i], outcomes[i]);
        return {};
    }

    Result<Sent> make_ready(commands::ImportReservation& command, const PastStay& stay) {
        Sent sent{.row = stay.number,
                  .lodging_id = stay.lodging_id,
                  .room_type = command.room_type.value_or(""),
                  .stay = stay.row.stay,
                  .takes_rooms = takes_rooms(command.status)};
        if (stay.row.room_type && stay.lodging->room_type(sent.room_type) == nullptr) {
            report_.warn(stay.number, "A room type that the lodging does not have was kept as written.");
        }
        const auto contact = stay.new_contact();
        if (contact && !run_.request.dry_run) sent.key = TRY(run_.context.keys.take());
        if (contact) command.contact = sent.key ? sent.key->seal(json::write(*contact)) : Sealed{};
        return sent;
    }

    void count(Sent& sent, const Result<commands::CommandResult>& outcome) {
        const auto* imported =
            outcome && !outcome->facts.empty() ? std::get_if<ReservationImported>(outcome->facts.data()) : nullptr;
        if (sent.key && (imported == nullptr || !imported->contact)) run_.context.keys.give_back(*std::move(sent.key));
        if (!outcome) {
            report_.reject(sent.row, outcome.error());
            return;
        }
        if (sent.takes_rooms) oversold_.watch(sent.lodging_id, sent.room_type, sent.stay);
        if (imported == nullptr) {
            ++report_.unchanged;
            return;
        }
        ++(imported->previous ? report_.updated : report_.created);
        if (!run_.request.dry_run) return;
        if (imported->previous) oversold_.suppose(sent.lodging_id, *imported->previous, -1);
        if (sent.takes_rooms) oversold_.suppose(sent.lodging_id, imported->booking, 1);
    }

    ImportRun& run_;
    ImportReport& report_;
    LodgingIndex index_;
    std::optional<LodgingId> default_lodging_;
    std::vector<PastStay> batch_;
    int nights_ = 0;
    OversoldNights oversold_;
};

}  // namespace

Result<> import_reservations(ImportRun& run) {
    ReservationImport reservations(run);
    TRY(reservations.settle_default_lodging());
    TRY(run.each_row([&](std::int64_t row, importing::RowReader& reader) { return reservations.take(row, reader); }));
    return reservations.finish();
}

}  // namespace posada::workflows
