"""Keys, and providers that refuse, fail or hang."""

from concurrent.futures import ThreadPoolExecutor

from payments.cluster import eventually
from payments.scenarios.site import OPEN_PAGE, only
from rig.api import CONTACT
from rig.servers import same


def test_secrets_are_never_shown_or_stored_in_the_clear(site):
    inn = site.inn()
    stay, _ = inn.paid_stay()
    shown = inn.as_staff("GET", f"{inn.path}/payment-provider")
    same((shown.body["provider"], shown.body["works"]), (site.provider, True))
    same(inn.call("GET", f"{inn.path}/payment-options").expect(200), {"provider": site.provider})
    stored = site.cluster.postgres.dump("posada")
    assert stay.id in stored
    for text in (shown.text, stored, *(node.log.read_text() for node in site.cluster.nodes)):
        assert not any(form in text for secret in (inn.account.key, inn.secret) for form in (secret, secret.encode().hex()))


def test_the_provider_is_not_told_the_guests_code(site):
    inn = site.inn()
    stay, _ = inn.paid_stay()
    same([each.line for each in inn.account.requests if stay.made["code"] in each.target + each.body.decode()], [])


def test_a_wrong_key_is_shown_and_can_be_mended(site):
    inn = site.inn()
    state = inn.connect("sk_test_wrong")
    same(state["works"], False)
    assert "does not accept the secret key" in state["problem"], state
    stay = inn.book()
    same(stay.checkout().verdict, "provider_refused")
    same(inn.connect(inn.account.key)["works"], True)
    inn.account.pay(stay.open_page())
    stay.comes_to("accepted", 60)


def test_checking_tells_of_an_outage(site):
    inn = site.inn()
    inn.account.faults.add("busy")
    same(inn.as_staff("POST", f"{inn.path}/payment-provider/check").expect(200)["works"], False)
    inn.account.faults.heal()
    state = inn.as_staff("POST", f"{inn.path}/payment-provider/check").expect(200)
    same((state["works"], state["problem"]), (True, None))


def test_disconnecting_ends_paying_online(site):
    inn = site.inn()
    paid, _ = inn.paid_stay()
    same(inn.as_staff("DELETE", f"{inn.path}/payment-provider").status, 204)
    eventually(lambda: inn.call("GET", f"{inn.path}/payment-options").expect(200), {"provider": None})
    same((inn.book().made["status"], paid.checkout().verdict, paid.folio()["paid"]), ("created", "no_provider", "60.00"))


# Mercado Pago's keys are needed for some minutes more, to look for a last payment on the page.
@only("stripe")
def test_disconnecting_deletes_the_keys(site):
    inn = site.inn()
    paid, _ = inn.paid_stay()
    same(inn.as_staff("DELETE", f"{inn.path}/payment-provider").status, 204)
    count = f"SELECT count(*) FROM vault.payment_accounts WHERE lodging_id = '{inn.id}'"
    eventually(lambda: site.cluster.postgres.psql("posada", "-c", count), "0")
    same((paid.refund("10.00").status, paid.folio()["paid"]), (409, "60.00"))


def test_a_payment_made_while_disconnected_is_found_afterwards(site):
    inn = site.inn()
    stay = inn.book()
    page = stay.open_page()
    inn.account.courier.hold()
    # Otherwise Posada may expire the page as it disconnects.
    inn.account.faults.add("busy")
    same(inn.as_staff("DELETE", f"{inn.path}/payment-provider").status, 204)
    inn.account.pay(page)
    inn.account.faults.heal()
    inn.connect(inn.account.key)
    stay.comes_to("accepted", 60)


def test_an_erased_guest_can_be_refunded(site):
    inn = site.inn()
    stay = inn.book(contact=CONTACT | {"email": f"{inn.id}@example.com"})
    payment = inn.account.pay(stay.open_page())
    stay.comes_to("accepted", 60)
    same(stay.as_staff("DELETE", "/contact").verdict, "ok")
    assert f"{inn.id}@" not in site.cluster.postgres.dump("posada")
    stay.refund("60.00").expect(201)
    eventually(lambda: payment.kept, 0)


def pay_once_despite(site, effect):
    inn = site.inn()
    stay = inn.book()
    inn.account.faults.add(effect, OPEN_PAGE)
    same(stay.checkout().verdict, "provider_unavailable")
    inn.account.faults.heal()
    inn.account.pay(stay.open_page_at_last())
    stay.comes_to("accepted", 60)


def test_a_page_whose_request_is_lost(site):
    pay_once_despite(site, "lose_request")


def test_a_page_whose_answer_is_lost(site):
    pay_once_despite(site, "lose_answer")


def test_a_page_that_is_answered_500(site):
    """Stripe replays the 500 for as long as the key is the same."""
    pay_once_despite(site, "fail_before")


def test_a_hanging_provider_delays_nobody_else(site):
    """More guests wait for it than a node has connections to its database."""
    inn, other = site.inn(), site.inn()
    stays = [inn.book() for _ in range(40)]
    inn.account.faults.add("hang_request")
    with ThreadPoolExecutor(len(stays)) as pool:
        answers = [pool.submit(stay.checkout) for stay in stays]
        eventually(lambda: bool(inn.calls(OPEN_PAGE)), True)
        same(inn.book().made["status"], "pending_payment")
        waiting = other.book()
        other.account.pay(waiting.open_page())
        waiting.comes_to("accepted", 60)
        same({each.result().verdict for each in answers}, {"provider_unavailable"})
    assert "try again" in answers[0].result().body["detail"].lower(), answers[0].result().text
    inn.account.faults.heal()
    inn.account.pay(stays[0].open_page_at_last())
    stays[0].comes_to("accepted", 60)
