#include "node/demo/desk.hpp"

#include "node/demo/seeding.hpp"

namespace posada::node {
namespace {

class DemoClerk {
public:
    DemoClerk(workflows::Context& context, const RoomType& room, Date today)
        : context_(context), room_(room), today_(today), free_from_(room.room_names.size()) {}

    Result<> work_on(const DemoStay& each) {
        const auto [check_in, check_out] = each.stay;
        if (!each.total) return bill_in_advance(each.id);
        if (check_out < today_ - Days(5) || check_in > today_ + Days(14)) return {};
        assign_first_free_room(each);
        if (check_in >= today_) return {};
        add("in", each.id, commands::CheckIn{each.id});
        // Some guests pay on arrival, and the others when they leave.
        const bool has_left = check_out < today_;
        const auto method = ++guests_ % 3 == 0 ? PaymentMethod::cash : PaymentMethod::card;
        if (has_left || guests_ % 2 == 0)
            add("pay", each.id, commands::RecordPayment{each.id, new_id<LineId>("pay", each.id), *each.total, method});
        if (has_left) add("out", each.id, commands::CheckOut{each.id});
        if (!has_left && guests_ % 3 == 0) charge_breakfast(each.id);
        return {};
    }

    /// Every room but the last has been cleaned since its guests left.
    std::vector<commands::CommandRequest> requests(LodgingId lodging) && {
        for (std::size_t i = 0; i + 1 < room_.room_names.size(); ++i)
            requests_.push_back(
                {.command = commands::SetRoomCondition{lodging, room_.room_names[i], Condition::clean}});
        return std::move(requests_);
    }

private:
    template <class AnyId>
    static AnyId new_id(std::string_view step, ReservationId stay) {
        return id_by_name<AnyId>(step, stay.text(), stay.uuid.shard());
    }

    /// The key keeps a start that completes the seeding from taking the step again.
    void add(std::string_view step, ReservationId stay, commands::Command command) {
        requests_.push_back({.command = std::move(command), .idempotency = Idempotency{new_id<Uuid>(step, stay)}});
    }

    void assign_first_free_room(const DemoStay& each) {
        const auto room = std::ranges::find_if(free_from_, [&](Date day) { return day <= each.stay.check_in; });
        if (room == free_from_.end()) return;
        *room = each.stay.check_out;
        commands::AssignRooms command{.id = each.id, .wanted = {.from = each.stay.check_in}};
        command.wanted.names.push_back({room_.room_names.at(room - free_from_.begin())});
        add("room", each.id, std::move(command));
    }

    void charge_breakfast(ReservationId stay) {
        add("charge", stay,
            commands::PostCharge{
                stay, new_id<LineId>("charge", stay), {.extra = RuleCode{"breakfast"}, .quantity = {{2}}}});
    }

    Result<> bill_in_advance(ReservationId stay) {
        if (std::exchange(has_billed_, true)) return {};
        const Buyer buyer{
            .name = "Empresa de Ejemplo", .address = "Montevideo", .country = Country::parse("UY").value()};
        auto sealed = TRY(context_.keys.take()).seal(json::write(buyer));
        add("invoice", stay, commands::IssueInvoice{stay, new_id<InvoiceId>("invoice", stay), std::move(sealed)});
        return {};
    }

    workflows::Context& context_;
    const RoomType& room_;
    Date today_;
    std::vector<Date> free_from_;
    int guests_ = 0;
    bool has_billed_ = false;
    std::vector<commands::CommandRequest> requests_;
};

}  // namespace

Result<> add_demo_desk(workflows::Context& context, LodgingId lodging, const RoomType& room, Date today,
                       std::span<const DemoStay> stays) {
    DemoClerk clerk(context, room, today);
    for (const auto& each : stays) TRY(clerk.work_on(each));
    for (const auto& outcome : context.commands.execute_all(std::move(clerk).requests(lodging))) {
        // A refusal means that an earlier start, on another day, has left the stay otherwise. That is as good.
        if (!outcome && is_retryable(outcome.error().code)) return std::unexpected(outcome.error());
    }
    return {};
}

}  // namespace posada::node
