"""What happens to a stay once its deposit is paid. Each story returns the status, the money and the problems that the
stay must end with, so that money which went back twice shows even if both sides have recorded it twice."""

from decimal import Decimal

from rig.servers import wait_for


def part_of(payment, dice):
    return Decimal(dice.randrange(1, int(payment.amount * 100))).scaleb(-2)


def is_recorded(stay):
    wait_for("the payment to be recorded", lambda: stay.lines("payment"), pause=0.5)


def nothing_more(stay, payment, dice):
    return "accepted", payment.amount, []


def the_guest_cancels_at_once(stay, payment, dice):
    stay.cancel()
    return "cancelled", 0, []


def the_guest_cancels_later(stay, payment, dice):
    is_recorded(stay)
    return the_guest_cancels_at_once(stay, payment, dice)


def staff_refund_a_part(stay, payment, dice):
    is_recorded(stay)
    part = part_of(payment, dice)
    stay.refund(str(part)).expect(201)
    return "accepted", payment.amount - part, []


def staff_refund_a_part_and_the_guest_cancels(stay, payment, dice):
    staff_refund_a_part(stay, payment, dice)
    return the_guest_cancels_at_once(stay, payment, dice)


def a_part_is_refunded_at_the_provider(stay, payment, dice):
    is_recorded(stay)
    return "accepted", payment.amount - stay.inn.account.refund(payment, part_of(payment, dice)).amount, []


def a_refund_fails_afterwards(stay, payment, dice):
    staff_refund_a_part(stay, payment, dice)
    wait_for("the refund to be made", lambda: payment.refunds, pause=0.2)
    stay.inn.account.settle(payment.refunds[0], "failed")
    return "accepted", payment.amount, ["refund_failed"]


def the_guest_disputes(stay, payment, dice):
    is_recorded(stay)
    stay.inn.account.dispute(payment)
    return "accepted", payment.amount, ["dispute"]


STORIES = [nothing_more, the_guest_cancels_at_once, the_guest_cancels_later, staff_refund_a_part,
           staff_refund_a_part_and_the_guest_cancels, a_part_is_refunded_at_the_provider, a_refund_fails_afterwards,
           the_guest_disputes]
