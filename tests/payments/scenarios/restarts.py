"""Crashes and replays. They disturb every lodging, so they run one at a time."""

from concurrent.futures import ThreadPoolExecutor

from payments.cluster import eventually
from payments.scenarios.site import OPEN_PAGE, REFUND, only
from rig.servers import same


def test_a_crash_between_the_calls_and_their_events(site):
    inn, cluster = site.inn(), site.cluster
    (refunded, first), (cancelled, second) = inn.paid_stay(), inn.paid_stay()
    opening, paying = inn.book(), inn.book()
    page = paying.open_page()
    inn.account.courier.hold()
    inn.account.faults.add("hang_answer", f"{OPEN_PAGE}|{REFUND}")
    with ThreadPoolExecutor() as pool:
        opened, refund = pool.submit(opening.open_page_at_last), pool.submit(refunded.refund, "20.00")
        cancelled.cancel()
        eventually(lambda: (len(inn.account.pages) >= 4, first.kept, second.kept), (True, 40, 0))
        cluster.kill(cluster.nodes)
        inn.account.pay(page)
        inn.account.faults.heal()
        cluster.revive(cluster.nodes)
        refund.result().expect(201)
        inn.account.pay(opened.result())
    for stay, status, paid in [(refunded, "accepted", 40), (cancelled, "cancelled", 0), (opening, "accepted", 60),
                               (paying, "accepted", 60)]:
        stay.comes_to(status, paid)
    inn.account.courier.release()
    inn.take_notices()
    same((len(first.refunds), len(second.refunds)), (1, 1))


def wait_for_polling(inn):
    """By the time that a payment is found without its notice, Posada has looked for all that is due."""
    inn.account.courier.hold()
    inn.paid_stay()


# Mercado Pago is rightly asked about a page for some minutes after its end.
@only("stripe")
def test_replaying_the_log_calls_no_provider(site):
    inn, other, cluster = site.inn(), site.inn(), site.cluster
    (kept, _), (cancelled, _), unpaid = inn.paid_stay(), inn.paid_stay(), inn.book()
    kept.refund("10.00").expect(201)
    cancelled.cancel()
    unpaid.open_page()
    unpaid.cancel()
    cancelled.comes_to("cancelled", 0)
    eventually(lambda: [each.id for each in inn.account.pages.values() if each.is_open], [])
    inn.take_notices()
    wait_for_polling(other)
    calls, folios = len(inn.account.requests), [each.folio() for each in inn.stays]

    cluster.as_admin("POST", "/projections/rebuild").expect(202)
    cluster.verify()
    cluster.kill(cluster.nodes)
    cluster.revive(cluster.nodes)
    wait_for_polling(other)
    same(([each.line for each in inn.account.requests[calls:]], [each.folio() for each in inn.stays]), ([], folios))
