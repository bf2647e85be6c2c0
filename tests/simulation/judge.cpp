#include <algorithm>
#include <map>
#include <ranges>
#include <set>

#include "events/codec.hpp"
#include "tests/simulation/history.hpp"

namespace posada::simulation {
namespace {

using Verdict = std::expected<void, std::string>;

template <class... Args>
std::unexpected<std::string> broken(fmt::format_string<Args...> format, Args&&... args) {
    return std::unexpected(fmt::format(format, std::forward<Args>(args)...));
}

Uuid id_made_by(const Fact& fact) {
    const auto made = [&](const auto& each) {
        if constexpr (requires { each.line_id; }) return each.line_id.uuid;
        if constexpr (requires { each.invoice; }) return each.invoice.id.uuid;
        return subject_of(fact);
    };
    return std::visit(made, fact);
}

class Judge {
public:
    explicit Judge(const History& history) : history_(history) {}

    Verdict verdict() {
        for (const auto& entry : history_.log) TRY(take_in(entry));
        if (!history_.log.empty() && history_.log.back().remaining != 0) return broken("the log ends inside a command");
        if (history_.followed != history_.log) return broken("two readers disagree about the log");
        for (const auto& attempt : history_.attempts) TRY(check(attempt));
        return {};
    }

private:
    Verdict take_in(const Entry& entry) {
        const Position position(std::ssize(sold_after_) - 1);
        if (entry.position != position) return broken("event {} stands where {} should", entry.position, position);
        const auto event = decode(entry.body).value();
        const bool is_a_step = booking_in(event.fact) != nullptr || !reservation_of(event.fact);
        auto& version = versions_[subject_of(event.fact)];
        if (is_a_step) ++version;
        if (event.version != version) return broken("event {} skips or repeats a step", position);
        if (event.idempotency &&
            !by_key_.try_emplace(event.idempotency->key, position, id_made_by(event.fact)).second) {
            return broken("event {} repeats a key", position);
        }
        by_request_[event.origin.request_id] = position;

        std::visit([&](const auto& fact) { note_terms(fact); }, event.fact);
        TRY(check_books(event.fact, position));
        auto& sold = sold_after_.emplace_back();
        std::set<std::pair<Date, std::string>> assigned;
        for (const auto& [id, booking] : terms_) {
            if (booking.status == Status::cancelled || booking.status == Status::expired) continue;
            for (auto night = booking.check_in; night < booking.check_out; night += Days(1)) {
                if (++sold[night] > rooms_at_the_inn) return broken("event {} sells a room twice", position);
                for (const auto& name : booking.room_names_on(night)) {
                    if (!assigned.emplace(night, name).second)
                        return broken("event {} puts two stays in a room", position);
                }
            }
        }
        return {};
    }

    Verdict check_books(const Fact& fact, Position position) {
        if (const auto* paid = std::get_if<FolioPaid>(&fact)) left_[paid->line_id] = paid->amount.minor;
        if (const auto* refund = std::get_if<FolioRefunded>(&fact)) {
            left_[refund->payment_id] -= refund->amount.minor;
            if (left_[refund->payment_id] < 0) return broken("event {} refunds too much", position);
        }
        if (const auto* issued = std::get_if<InvoiceIssued>(&fact)) {
            invoices_.emplace(issued->invoice.id, issued->invoice);
            if (issued->invoice.number.count != std::ssize(invoices_))
                return broken("event {} skips or repeats an invoice's number", position);
        }
        return {};
    }

    void note_terms(const auto& fact) {
        if constexpr (requires { fact.booking; }) terms_[fact.reservation_id] = fact.booking;
    }

    Verdict check(const Attempt& attempt) const {
        const auto& name = attempt.request.origin.request_id;
        const auto written = by_request_.find(name);
        if (attempt.outcome) return check_confirmed(attempt, *attempt.outcome);
        if (attempt.outcome.error().code == Code::outcome_unknown) {
            return written == by_request_.end() ? Verdict{} : check_settled_by_next_take(attempt, written->second);
        }
        if (written != by_request_.end()) return broken("request {} was refused, and is in the log", name);
        return attempt.outcome.error().code == Code::sold_out ? check_was_sold_out(attempt) : Verdict{};
    }

    Verdict check_confirmed(const Attempt& attempt, const commands::CommandResult& result) const {
        const auto& name = attempt.request.origin.request_id;
        const auto found = by_key_.find(attempt.request.idempotency.value().key);
        // Assigning the room that a stay has writes nothing.
        if (std::holds_alternative<commands::AssignRooms>(attempt.request.command) && result.facts.empty()) return {};
        if (found == by_key_.end() || found->second.second != result.id)
            return broken("request {} was confirmed, and is lost", name);
        if (found->second.first >= result.position.at(0))
            return broken("request {} is beyond the position that it was given", name);
        const auto* issued = result.facts.empty() ? nullptr : std::get_if<InvoiceIssued>(&result.facts.back());
        if (issued != nullptr && issued->invoice != invoices_.at(issued->invoice.id))
            return broken("request {} was given an invoice that reads otherwise in the log", name);
        return {};
    }

    /// Otherwise a retry could not find out what happened.
    Verdict check_settled_by_next_take(const Attempt& attempt, Position position) const {
        const auto missed_it = [&](const Take& take) {
            return take.started_at > attempt.answered_at && take.end <= position;
        };
        if (std::ranges::none_of(history_.takes, missed_it)) return {};
        return broken("request {} came to count after a later writer had found it missing",
                      attempt.request.origin.request_id);
    }

    Verdict check_was_sold_out(const Attempt& attempt) const {
        const auto* book = std::get_if<commands::Book>(&attempt.request.command);
        const auto is_full = [&](const std::map<Date, int>& sold) {
            return std::ranges::any_of(sold, [&](const auto& night) {
                return night.second == rooms_at_the_inn && book->request.stay.includes(night.first);
            });
        };
        if (book != nullptr && std::ranges::any_of(sold_after_ | std::views::drop(attempt.known_before.value), is_full))
            return {};
        return broken("request {} was told sold out, with a room free", attempt.request.origin.request_id);
    }

    const History& history_;
    std::map<Uuid, Version> versions_;
    std::map<ReservationId, Booking> terms_;
    std::map<LineId, std::int64_t> left_;
    std::map<InvoiceId, IssuedInvoice> invoices_;
    /// The position, and the id of what was made.
    std::map<Uuid, std::pair<Position, Uuid>> by_key_;
    std::map<std::string, Position> by_request_;
    /// The rooms sold on each night, after no event, after one, and so on.
    std::vector<std::map<Date, int>> sold_after_{1};
};

}  // namespace

std::optional<std::string> broken_promise(const History& history) {
    const auto verdict = Judge(history).verdict();
    return verdict ? std::nullopt : std::optional(verdict.error());
}

}  // namespace posada::simulation
