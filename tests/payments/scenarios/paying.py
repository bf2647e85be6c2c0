"""Deposits, payment pages and deadlines."""

import datetime
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

from payments.cluster import eventually
from payments.inn import ARRIVAL
from payments.scenarios.site import only
from rig.servers import same


def test_paying_the_deposit_accepts_the_booking(site):
    inn = site.inn()
    stay = inn.book()
    same((stay.made["status"], stay.made["depositDue"]), ("pending_payment", "60.00"))
    assert stay.made["expiresAt"]
    checkout = stay.checkout().expect(201)
    same((checkout["provider"], checkout["amount"], checkout["currency"]), (site.provider, "60.00", inn.currency))
    same(stay.folio()["checkout"]["url"], checkout["url"])
    stay.is_mailed("Deposit due", "Deposit: 60.00", "Pay before")
    same([each for each in stay.mails() if "Reservation confirmed" in each], [])
    payment = inn.account.pay(stay.page_at(checkout["url"]))
    stay.comes_to("accepted", 60)
    stay.is_mailed("Reservation confirmed")
    same([(each["method"], each["providerId"]) for each in stay.lines("payment")], [("online", payment.id)])
    eventually(lambda: (stay.folio()["checkout"], payment.page.is_open), (None, False))


def test_the_balance_is_paid_after_the_deposit(site):
    inn = site.inn()
    stay, _ = inn.paid_stay()
    same(stay.checkout(amount="140.01").status, 400)
    inn.account.pay(stay.open_page())
    stay.comes_to("accepted", 200)
    same((stay.amounts("payment"), stay.checkout().verdict), ([60, 140], "nothing_to_pay"))


def test_part_of_the_deposit_is_not_enough(site):
    inn = site.inn()
    stay = inn.book()
    inn.account.pay(stay.open_page(amount="25.50"))
    stay.comes_to("pending_payment", "25.50")
    same(inn.account.pay(stay.open_page()).amount, Decimal("34.50"))
    stay.comes_to("accepted", 60)


def test_asking_again_gives_the_same_page(site):
    stay = site.inn().book()
    with ThreadPoolExecutor() as pool:
        pages = list(pool.map(lambda _: stay.open_page_at_last(), range(4)))
    same({each.id for each in pages}, {stay.open_page().id})


def test_another_amount_replaces_the_page(site):
    inn = site.inn()
    stay = inn.book()
    first, second = stay.open_page(), stay.open_page(amount="200.00")
    eventually(lambda: first.is_open, False)
    inn.account.pay(second)
    stay.comes_to("accepted", 200)


def test_a_page_that_was_paid_just_before_it_was_replaced_counts(site):
    inn = site.inn()
    stay = inn.book()
    inn.account.courier.hold()
    inn.account.pay(stay.open_page())
    stay.checkout(amount="10.00").expect(201)
    stay.comes_to("accepted", 60)


def test_only_travellers_owe_a_deposit(site):
    inn = site.inn()
    same(inn.book(site.cluster.token).made["status"], "created")
    same(site.inn(depositPercent=0).book().made["status"], "created")
    held = inn.book(hold=True)
    same(held.as_guest("PUT", "/status", {"status": "created"}).expect(200)["status"], "pending_payment")


def test_each_of_a_group_pays_by_itself(site):
    inn = site.inn()
    first, second = inn.book_group(2)
    inn.account.pay(first.open_page())
    first.comes_to("accepted", 60)
    same(second.status(), "pending_payment")


def test_paying_for_one_of_a_held_group_confirms_the_others(site):
    inn = site.inn()
    first, second = inn.book_group(2, hold=True)
    inn.account.pay(first.open_page())
    first.comes_to("accepted", 60)
    second.comes_to("pending_payment", 0)
    first.is_mailed("Deposit due", second.made["code"])


def test_a_guest_who_checks_in_owes_no_deposit(site):
    today = datetime.datetime.now(datetime.UTC).date()
    stay = site.inn(timeZone="UTC").book(checkIn=str(today), checkOut=str(today + datetime.timedelta(days=2)))
    arrived = stay.as_staff("POST", "/check-in", {}).expect(200)
    same([arrived[name] for name in ("status", "presence", "depositDue", "expiresAt")], ["created", "in_house", None, None])


def test_the_deposit_due_follows_the_bill(site):
    stay = site.inn(is_judged=False).book()
    stay.as_staff("POST", "/charges", {"description": "Gift", "amount": "-150.00"}).expect(201)
    same([stay.as_guest("GET", "").expect(200)[name] for name in ("depositDue", "wasConfirmed")], ["50.00", False])
    stay.as_staff("POST", "/payments", {"amount": "20.00", "method": "cash"}).expect(201)
    shorter = stay.as_guest("PATCH", "", {"checkOut": str(ARRIVAL + datetime.timedelta(days=1))}).expect(200)
    same([shorter[name] for name in ("status", "total", "depositDue", "wasConfirmed")], ["accepted", "100.00", None, True])


def test_a_declined_card_is_no_money(site):
    inn = site.inn()
    stay = inn.book()
    page = stay.open_page()
    inn.account.pay(page, is_declined=True)
    inn.take_notices()
    same((stay.status(), stay.amounts("payment")), ("pending_payment", []))
    inn.account.pay(page)
    stay.comes_to("accepted", 60)


@only("mercado_pago")
def test_a_page_that_is_paid_twice_is_recorded_twice(site):
    inn = site.inn(depositPercent=100)
    stay = inn.book()
    page = stay.open_page()
    with inn.account.lock:
        inn.account.pay(page)
        inn.account.pay(page)
    stay.comes_to("accepted", 400)
    stay.shows_problems("overpaid")


def test_a_wrong_amount_is_recorded_as_it_came(site):
    inn = site.inn()
    stay = inn.book()
    inn.account.pay(stay.open_page(), amount="6.00")
    stay.shows_problems("wrong_amount")
    stay.comes_to("pending_payment", 6)


def test_a_wrong_currency_pays_nothing(site):
    inn = site.inn()
    stay = inn.book()
    inn.account.pay(stay.open_page(), currency="USD")
    (problem,) = stay.shows_problems("wrong_currency")
    same((problem["amount"], problem["currency"]), ("60.00", "USD"))
    inn.take_notices()
    same((stay.status(), stay.amounts("payment"), len(stay.problems())), ("pending_payment", [], 1))


def pay_and_cancel(site, currency, price, charged):
    """The whole price of two nights is the deposit."""
    inn = site.inn(currency=currency, price=price, depositPercent=100)
    stay, payment = inn.paid_stay()
    same((payment.amount, payment.currency, stay.problems()), (Decimal(charged), currency, []))
    stay.cancel()
    stay.comes_to("cancelled", 0)


@only("stripe")
def test_currencies_that_stripe_counts_otherwise(site):
    pay_and_cancel(site, "JPY", "5001", "10002")
    pay_and_cancel(site, "ISK", "5001", "10002")
    pay_and_cancel(site, "MGA", "5000.10", "10001")
    pay_and_cancel(site, "KWD", "10.001", "20.010")


@only("mercado_pago")
def test_amounts_in_major_units(site):
    pay_and_cancel(site, "CLP", "5001", "10002")
    pay_and_cancel(site, "COP", "4999999.99", "9999999.98")
    pay_and_cancel(site, "BRL", "0.57", "1.14")


def test_the_page_expires_with_the_hold(site):
    stay = site.inn().book()
    page = stay.open_page()
    stay.miss_deadline()
    eventually(lambda: (page.is_open, stay.folio()["checkout"]), (False, None))
    same(stay.checkout().verdict, "hold_expired")


def test_an_unpaid_booking_ends_with_the_lodgings_hold(site):
    site.inn(holdSeconds=1).book().comes_to("expired", 0)


def test_cancelling_before_paying_is_free_and_expires_the_page(site):
    stay = site.inn(cancellationPolicy={"refundable": False}).book()
    page = stay.open_page()
    stay.cancel()
    same(stay.folio()["balance"], "0.00")
    eventually(lambda: page.is_open, False)


def test_a_missed_deadline_refunds_a_part_payment(site):
    inn = site.inn()
    stay = inn.book()
    payment = inn.account.pay(stay.open_page(amount="10.00"))
    stay.comes_to("pending_payment", 10)
    stay.miss_deadline()
    eventually(lambda: payment.kept, 0)


def expired_with_open_page(inn):
    """The provider is down, so that Posada cannot expire the page."""
    stay = inn.book()
    page = stay.open_page()
    inn.account.faults.add("busy")
    stay.miss_deadline()
    return stay, page


def test_a_late_payment_takes_the_rooms_again(site):
    inn = site.inn(units=1)
    stay, page = expired_with_open_page(inn)
    inn.account.pay(page)
    inn.account.faults.heal()
    stay.comes_to("accepted", 60)
    same(inn.call("POST", "/reservations", inn.wish(guests={"adults": 1})).verdict, "sold_out")
    eventually(lambda: stay.as_staff("GET", "/mail").expect(200)["items"][0]["kind"], "confirmation")


def test_a_late_payment_is_refunded_if_the_rooms_are_gone(site):
    inn = site.inn(units=1)
    stay, page = expired_with_open_page(inn)
    other = inn.book()
    payment = inn.account.pay(page)
    inn.account.faults.heal()
    eventually(lambda: (stay.amounts("payment"), stay.amounts("refund"), payment.kept), ([60], [60], 0))
    same((stay.status(), other.status()), ("expired", "pending_payment"))
    stay.is_mailed("came too late, so we are refunding 60.00")


def test_a_payment_after_cancelling_is_refunded(site):
    inn = site.inn()
    stay = inn.book()
    page = stay.open_page()
    inn.account.faults.add("busy")
    stay.cancel()
    payment = inn.account.pay(page)
    inn.account.faults.heal()
    eventually(lambda: payment.kept, 0)
    same(stay.status(), "cancelled")
