"""Refunds and disputes."""

from concurrent.futures import ThreadPoolExecutor

from payments.cluster import eventually
from payments.scenarios.site import REFUND, only
from rig.servers import same


def refunds_of(payment):
    return [(each.amount, each.status) for each in payment.refunds]


def test_staff_refund_through_the_provider(site):
    inn = site.inn()
    stay, payment = inn.paid_stay()
    same([stay.refund("20.00").expect(201)["pending"] for _ in range(2)], [False, False])
    same(stay.refund("20.01").verdict, "refund_too_large")
    inn.take_notices()
    same((refunds_of(payment), stay.amounts("refund")), ([(20, "succeeded")] * 2, [20, 20]))


def test_two_clerks_cannot_refund_the_same_money(site):
    stay, payment = site.inn().paid_stay()
    with ThreadPoolExecutor() as pool:
        verdicts = sorted(pool.map(lambda _: stay.refund("40.00").verdict, range(2)))
    same(verdicts, ["ok", "refund_too_large"])
    eventually(lambda: refunds_of(payment), [(40, "succeeded")])


def test_a_refund_in_cash_does_not_call_the_provider(site):
    inn = site.inn(is_judged=False)
    stay, _ = inn.paid_stay()
    same(stay.refund("20.00", method="cash").expect(201)["method"], "cash")
    same((stay.folio()["paid"], inn.calls(REFUND)), ("40.00", []))


def test_a_refund_at_the_provider_of_what_was_refunded_in_cash_is_shown(site):
    inn = site.inn(is_judged=False)
    stay, payment = inn.paid_stay()
    stay.refund("60.00", method="cash").expect(201)
    inn.account.refund(payment)
    stay.shows_problems("refund_not_recorded")


def test_a_free_cancellation_refunds_the_deposit(site):
    stay, payment = site.inn().paid_stay()
    stay.cancel()
    stay.comes_to("cancelled", 0)
    same(refunds_of(payment), [(60, "succeeded")])
    stay.is_mailed("We are refunding 60.00")


def test_a_cancellation_keeps_its_fee(site):
    stay, payment = site.inn(cancellationPolicy={"freeDays": 60, "feePercent": 10}).paid_stay()
    stay.cancel()
    stay.comes_to("cancelled", 20)
    same(refunds_of(payment), [(40, "succeeded")])


def test_a_cancellation_refunds_each_payment(site):
    inn = site.inn()
    stay, _ = inn.paid_stay()
    inn.account.pay(stay.open_page())
    stay.comes_to("accepted", 200)
    stay.cancel()
    stay.comes_to("cancelled", 0)


def test_a_cancellation_by_staff_refunds_nothing(site):
    stay, _ = site.inn().paid_stay()
    stay.as_staff("PUT", "/status", {"status": "cancelled"}).expect(200)
    same((stay.folio()["paid"], stay.folio()["pendingRefunds"]), ("60.00", []))


def test_deleting_the_lodging_refunds_its_guests(site):
    inn = site.inn()
    stay, _ = inn.paid_stay()
    same(inn.as_staff("DELETE", f"{inn.path}?cancelReservations=true").verdict, "ok")
    stay.comes_to("cancelled", 0)


def pending_refund(inn):
    stay, payment = inn.paid_stay()
    inn.account.next_refunds.append("pending")
    same(stay.refund("45.00").expect(201)["pending"], True)
    same((stay.folio()["paid"], [each["amount"] for each in stay.folio()["pendingRefunds"]]), ("60.00", ["45.00"]))
    eventually(lambda: refunds_of(payment), [(45, "pending")])
    return stay, payment.refunds[0]


def test_a_pending_refund_is_polled_until_it_succeeds(site):
    inn = site.inn()
    stay, refund = pending_refund(inn)
    same(stay.refund("15.01").verdict, "refund_too_large")
    inn.account.courier.hold()
    inn.account.settle(refund, "succeeded")
    stay.comes_to("accepted", 15)


def test_a_pending_refund_that_fails_is_shown_and_can_be_made_again(site):
    inn = site.inn()
    stay, refund = pending_refund(inn)
    inn.account.settle(refund, "failed")
    (problem,) = stay.shows_problems("refund_failed")
    same((problem["amount"], stay.amounts("refund"), stay.folio()["pendingRefunds"]), ("45.00", [], []))
    stay.refund("45.00").expect(201)
    stay.comes_to("accepted", 15)


def test_a_refund_that_fails_after_succeeding_is_taken_back(site):
    inn = site.inn()
    stay, payment = inn.paid_stay()
    stay.cancel()
    stay.comes_to("cancelled", 0)
    inn.account.settle(payment.refunds[0], "failed")
    inn.take_notices()
    stay.shows_problems("refund_failed")
    same((stay.amounts("refund"), stay.folio()["pendingRefunds"]), ([60, -60], []))


def test_a_refused_refund_records_nothing(site):
    inn = site.inn()
    stay, _ = inn.paid_stay()
    inn.account.next_refunds.append("refused")
    refusal = stay.refund("10.00").expect(409)
    same(refusal["code"], "provider_refused")
    assert "insufficient funds" in refusal["detail"], refusal
    same(stay.amounts("refund"), [])


def test_a_cancellations_refused_refund_is_shown(site):
    inn = site.inn()
    stay, _ = inn.paid_stay()
    # Both nodes may send the refund, and Mercado Pago's stand-in does not repeat a refusal for the same key.
    inn.account.next_refunds.extend(["refused", "refused"])
    stay.cancel()
    (problem,) = stay.shows_problems("refund_failed")
    assert "insufficient funds" in problem["detail"], problem
    same(stay.folio()["paid"], "60.00")


def test_a_dispute_is_shown_until_it_is_dismissed(site):
    inn = site.inn()
    stay, payment = inn.paid_stay()
    inn.account.courier.hold()
    inn.account.dispute(payment)
    (notice,) = inn.account.courier.take_held()
    inn.account.courier.release()
    inn.account.courier.send(notice)
    (problem,) = stay.shows_problems("dispute")
    same((problem["lodgingId"], problem["amount"]), (inn.id, "60.00"))
    same(stay.as_staff("DELETE", f"/payment-problems/{problem['id']}").verdict, "ok")
    inn.account.courier.send(notice)
    inn.take_notices()
    same(stay.problems(), [])


def refund_once_despite(site, effect):
    inn = site.inn()
    stay, payment = inn.paid_stay()
    inn.account.courier.hold()
    inn.account.faults.add(effect, REFUND, times=2)
    stay.refund("20.00").expect(201)
    stay.comes_to("accepted", 40)
    inn.account.courier.release()
    inn.take_notices()
    same((refunds_of(payment), stay.amounts("refund"), stay.problems()), ([(20, "succeeded")], [20], []))


def test_a_refund_whose_request_is_lost(site):
    refund_once_despite(site, "lose_request")


def test_a_refund_whose_answer_is_lost(site):
    refund_once_despite(site, "lose_answer")


def test_a_refund_that_is_made_and_answered_500(site):
    refund_once_despite(site, "fail_after")


def test_a_refunds_notice_comes_before_its_answer(site):
    inn = site.inn()
    stay, payment = inn.paid_stay()
    inn.account.faults.add("hang_answer", REFUND)
    with ThreadPoolExecutor() as pool:
        asked = pool.submit(stay.refund, "20.00")
        eventually(lambda: refunds_of(payment), [(20, "succeeded")])
        inn.take_notices()
        inn.account.faults.heal()
        asked.result().expect(201)
    stay.comes_to("accepted", 40)
    same(stay.amounts("refund"), [20])


@only("stripe")
def test_a_like_refund_at_the_provider_is_not_taken_for_ours(site):
    inn = site.inn()
    stay, payment = inn.paid_stay()
    inn.account.faults.add("busy", REFUND)
    same(stay.refund("20.00").expect(201)["pending"], True)
    inn.account.refund(payment, "20")
    inn.take_notices()
    inn.account.faults.heal()
    stay.comes_to("accepted", 20)


def test_a_refund_brings_an_unnoticed_one_to_light(site):
    inn = site.inn()
    stay, payment = inn.paid_stay()
    inn.account.courier.hold()
    inn.account.refund(payment, "25")
    stay.refund("10.00").expect(201)
    same(sorted(stay.amounts("refund")), [10, 25])


@only("stripe")
def test_a_replayed_500_leaves_the_refund_pending_under_its_key(site):
    inn = site.inn()
    stay, payment = inn.paid_stay()
    inn.account.faults.add("fail_before", REFUND, times=1)
    same(stay.refund("20.00").expect(201)["pending"], True)
    eventually(lambda: len(inn.calls(REFUND)) >= 3, True)
    same((len({each.headers["Idempotency-Key"] for each in inn.calls(REFUND)}), payment.refunds), (1, []))
    # Stripe forgets a key after a day.
    inn.account.answers.clear()
    stay.comes_to("accepted", 40)
