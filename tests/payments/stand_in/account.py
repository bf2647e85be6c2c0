"""A merchant's books, and what both providers do with them. Amounts are in major units."""

import collections
import itertools
import re
import threading
import time
from dataclasses import dataclass, field
from decimal import Decimal

from payments.stand_in.faults import Faults
from payments.stand_in.notices import Courier
from payments.stand_in.wire import Refused, as_json

numbers = itertools.count(int(time.time()) * 100)


@dataclass
class Page:
    id: str
    reference: str
    amount: Decimal
    currency: str
    expires_at: float
    success_url: str
    cancel_url: str
    fields: dict
    is_closed: bool = False

    @property
    def is_open(self):
        return not self.is_closed and time.time() < self.expires_at


@dataclass
class Payment:
    id: str
    page: Page
    amount: Decimal
    currency: str
    is_declined: bool = False
    is_disputed: bool = False
    refunds: list = field(default_factory=list)

    def refunded(self, *statuses):
        return sum(each.amount for each in self.refunds if each.status in statuses)

    @property
    def kept(self):
        return 0 if self.is_declined else self.amount - self.refunded("succeeded")


@dataclass
class Refund:
    id: str
    payment: Payment = field(repr=False, compare=False)
    amount: Decimal
    status: str
    metadata: dict


def find(things, name):
    if name not in things:
        raise Refused(f"No such object: '{name}'", 404)
    return things[name]


class Account:
    """A provider adds `routes`, `answer`, `error`, `new_id`, `sign`, `return_url` and the `on_…` that send notices."""

    def __init__(self, key, base_url):
        self.key, self.base_url = key, base_url
        self.lock = threading.RLock()
        self.pages, self.payments, self.refunds, self.answers = {}, {}, {}, {}
        self.next_refunds = collections.deque()
        self.requests = []
        self.faults, self.courier = Faults(), Courier(self)

    def route(self, request):
        for pattern, act in self.routes().items():
            if found := re.fullmatch(pattern, request.line):
                return act(request, *found.groups())
        raise Refused(f"Unrecognized request URL ({request.line})", 404)

    def attempt(self, request):
        try:
            return as_json(*self.route(request))
        except Refused as refusal:
            return self.error(refusal.status, str(refusal))

    def url_of(self, page):
        return f"{self.base_url}/pay/{page.id}"

    def pay(self, page, amount=None, currency=None, is_declined=False):
        """The guest pays. An amount or a currency makes the provider take something other than it was asked to."""
        with self.lock:
            if not page.is_open:
                raise Refused("This page has expired.", 410)
            payment = Payment(self.new_id("pi"), page, Decimal(amount or page.amount), currency or page.currency,
                              is_declined)
            self.payments[payment.id] = payment
            self.on_payment(payment)
            return payment

    def refund(self, payment, amount=None, metadata=None):
        with self.lock:
            left = payment.amount - payment.refunded("succeeded", "pending")
            amount = left if amount is None else Decimal(amount)
            if payment.is_disputed or payment.is_declined:
                raise Refused("This payment cannot be refunded in its present state.")
            if not 0 < amount <= left:
                raise Refused(f"Refund amount ({amount}) is greater than unrefunded amount on charge ({left})")
            status = self.next_refunds.popleft() if self.next_refunds else "succeeded"
            if status == "refused":
                raise Refused("The account has insufficient funds for this refund.")
            refund = Refund(self.new_id("re"), payment, amount, status, metadata or {})
            self.refunds[refund.id] = refund
            payment.refunds.append(refund)
            self.on_refund(refund, is_new=True)
            return refund

    def settle(self, refund, status):
        with self.lock:
            refund.status = status
            self.on_refund(refund, is_new=False)

    def dispute(self, payment):
        with self.lock:
            payment.is_disputed = True
            self.on_dispute(payment)
