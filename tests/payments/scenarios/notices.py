"""Notices that come twice, out of order, never, or from somebody else."""

from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

from payments.cluster import eventually
from payments.scenarios.site import POLL_PAGE, only
from payments.stand_in.account import Page
from payments.stand_in.notices import post
from rig.servers import same


def stop_polling(inn):
    """Stripe's notices lead to the same call as its polls. But an account is polled for one thing at a time, so one poll
    that hangs holds up the rest."""
    with inn.account.lock:
        polls = len(inn.calls(POLL_PAGE))
        if inn.account.provider == "stripe":
            inn.account.faults.add("hang_request", POLL_PAGE, times=1)
        else:
            inn.account.faults.add("busy", POLL_PAGE)
    eventually(lambda: len(inn.calls(POLL_PAGE)) > polls, True)


def paid_unnoticed(inn):
    """A stay whose payment Posada cannot learn of by polling, and whose notices are kept back."""
    stay = inn.book()
    page = stay.open_page()
    inn.account.courier.hold()
    stop_polling(inn)
    return stay, inn.account.pay(page)


def deliver_all(inn, notices):
    for notice in notices:
        eventually(lambda notice=notice: inn.deliver(notice), 200)
    inn.cluster.catch_up()


def test_a_notice_alone_records_the_payment(site):
    inn = site.inn()
    stay, _ = paid_unnoticed(inn)
    deliver_all(inn, inn.account.courier.take_held())
    same((stay.status(), stay.amounts("payment")), ("accepted", [60]))
    assert inn.as_staff("GET", f"{inn.path}/payment-provider").expect(200)["lastNoticeAt"]
    inn.account.faults.heal()


def test_polling_alone_records_the_payment(site):
    inn = site.inn()
    stay, _ = paid_unnoticed(inn)
    inn.account.faults.heal()
    stay.comes_to("accepted", 60)
    deliver_all(inn, inn.account.courier.take_held())
    same(stay.amounts("payment"), [60])


def test_copies_at_both_nodes_at_once_record_it_once(site):
    inn = site.inn()
    stay, payment = paid_unnoticed(inn)
    inn.account.faults.heal()
    for change in (lambda: None, lambda: inn.account.refund(payment, "10"), lambda: inn.account.dispute(payment)):
        change()
        copies = [(notice, node) for notice in inn.account.courier.take_held() for node in (0, 1) * 4]
        with ThreadPoolExecutor(len(copies)) as pool:
            list(pool.map(lambda copy: eventually(lambda: inn.deliver(*copy), 200), copies))
    site.cluster.catch_up()
    same((stay.amounts("payment"), stay.amounts("refund"), len(stay.problems())), ([60], [10], 1))


def test_a_refund_is_noticed_before_its_payment(site):
    inn = site.inn()
    stay, payment = paid_unnoticed(inn)
    inn.account.refund(payment, "15")
    deliver_all(inn, reversed(inn.account.courier.take_held()))
    same((stay.amounts("payment"), stay.amounts("refund")), ([60], [15]))
    inn.account.faults.heal()


def test_a_payment_is_refunded_in_full_before_it_is_noticed(site):
    inn = site.inn()
    stay, payment = paid_unnoticed(inn)
    inn.account.refund(payment)
    deliver_all(inn, reversed(inn.account.courier.take_held()))
    same((stay.amounts("payment"), stay.amounts("refund")), ([60], [60]))
    inn.account.faults.heal()


def test_old_news_of_a_refund_does_not_undo_its_failure(site):
    inn = site.inn()
    stay, payment = inn.paid_stay()
    inn.account.courier.hold()
    inn.account.settle(inn.account.refund(payment, "15"), "failed")
    notices = inn.account.courier.take_held()
    deliver_all(inn, notices[::-1] + notices[:1])
    same(stay.folio()["paid"], "60.00")


def test_a_wrong_or_stale_signature_changes_nothing(site):
    """Posada learns of a refund made at the provider only from its notice."""
    inn = site.inn()
    stay, payment = inn.paid_stay()
    inn.account.courier.hold()
    # Mercado Pago's page is polled for some minutes after it is paid.
    if site.provider == "mercado_pago":
        stop_polling(inn)
    inn.account.refund(payment, "15")
    (notice,) = inn.account.courier.take_held()
    query, headers = inn.account.sign(notice, inn.secret)
    url, altered = inn.notice_urls[0], notice.subject[:-1]
    same({"unsigned": post(url, query, notice.body, {}).status,
          "altered": post(url, query.replace(notice.subject, altered), notice.body.replace(notice.subject, altered), headers).status,
          "another lodging's": inn.deliver(notice, secret=site.inn().secret),
          "stale": inn.deliver(notice, age=3600)},
         {"unsigned": 400, "altered": 400, "another lodging's": 400, "stale": 400})
    site.cluster.catch_up()
    same(stay.amounts("refund"), [])
    deliver_all(inn, [notice])
    same(stay.amounts("refund"), [15])
    inn.account.faults.heal()


@only("mercado_pago")
def test_the_unsigned_body_is_not_believed(site):
    inn = site.inn()
    _, payment = inn.paid_stay()
    other, unnoticed = paid_unnoticed(inn)
    inn.account.refund(payment, "15")
    about_other, about_refund = inn.account.courier.take_held()
    same(about_other.subject, unnoticed.id)
    about_refund.body = about_other.body
    deliver_all(inn, [about_refund])
    same(other.amounts("payment"), [])
    inn.account.faults.heal()


@only("mercado_pago")
def test_a_notice_that_cannot_be_checked_is_asked_for_again(site):
    inn = site.inn()
    stay, _ = paid_unnoticed(inn)
    inn.account.faults.add("busy")
    same([inn.deliver(each) for each in inn.account.courier.take_held()], [503])
    same(stay.amounts("payment"), [])
    inn.account.faults.heal()


def test_the_accounts_other_business_is_of_no_concern(site):
    inn = site.inn()
    stay = inn.book()
    inn.account.courier.hold()
    for reference in ("order 17", "", "01b8c2f4-6a10-7000-9c3e-5d2a7f41e8b6_1"):
        page = Page(inn.account.new_id("cs_test"), reference, Decimal(5), inn.currency, 2**31 - 1, "", "", {})
        inn.account.pages[page.id] = page
        payment = inn.account.pay(page)
        inn.account.refund(payment, "1")
        inn.account.dispute(payment)
    deliver_all(inn, inn.account.courier.take_held())
    same((stay.amounts("payment"), inn.as_staff("GET", f"/payment-problems?lodging={inn.id}").expect(200)["items"]), ([], []))


def test_two_lodgings_share_an_account(site):
    first = site.inn()
    second = site.inn(account=first.account, price="50")
    (one, payment), (other, _) = first.paid_stay(), second.paid_stay()
    first.account.refund(payment, "5")
    first.take_notices()
    same([(each.amounts("payment"), each.amounts("refund")) for each in (one, other)], [([60], [5]), ([30], [])])


def test_one_lodgings_account_cannot_pay_at_another(site):
    """A manager holds their own account's secrets, and so can make it report anything."""
    inn, other = site.inn(), site.inn()
    stay = inn.book()
    page = stay.open_page()
    other.account.pages[page.id] = Page(**vars(page))
    other.account.pay(other.account.pages[page.id])
    other.take_notices()
    same((stay.status(), stay.amounts("payment")), ("pending_payment", []))
