"""Stripe's Checkout Sessions, refunds, idempotency keys and events."""

import json
import time
from decimal import Decimal
from urllib.parse import parse_qsl

from payments.stand_in.account import Account, Page, find, numbers
from payments.stand_in.notices import Notice
from payments.stand_in.wire import Refused, Reply, as_json
from stripe import WebhookSignature

VERSION = "2026-08-26.dahlia"
WHOLE = ["BIF", "CLP", "DJF", "GNF", "JPY", "KMF", "KRW", "MGA", "PYG", "RWF", "VND", "VUV", "XAF", "XOF", "XPF"]
THOUSANDTHS = ["BHD", "JOD", "KWD", "OMR", "TND"]
DECIMALS = dict.fromkeys(WHOLE, 0) | dict.fromkeys(THOUSANDTHS, 3)
STEPS = {"ISK": 100, "UGX": 100} | dict.fromkeys(THOUSANDTHS, 10)
MINIMUMS = {"USD": 50, "EUR": 50, "GBP": 30, "JPY": 50}
PRICE = "line_items[0][price_data]"
# stripe-mock lets misspelt nested fields pass, so they are listed here.
NESTED = ("metadata[", "payment_intent_data[metadata][", "payment_intent_data[description]", "payment_method_types[",
          "adaptive_pricing[enabled]", "line_items[0][quantity]", f"{PRICE}[currency]", f"{PRICE}[unit_amount]",
          f"{PRICE}[product_data][name]", f"{PRICE}[product_data][description]")


def to_units(amount, currency):
    return int(amount.scaleb(DECIMALS.get(currency, 2)))


def from_units(text, currency):
    if not text.isdigit() or int(text) % STEPS.get(currency, 1):
        raise Refused(f"Invalid amount for {currency.lower()}: {text}")
    return Decimal(text).scaleb(-DECIMALS.get(currency, 2))


def form_of(request):
    form = dict(parse_qsl(request.body.decode(), keep_blank_values=True))
    for name in form:
        if "[" in name and not name.startswith(NESTED):
            raise Refused(f"Received unknown parameter: {name}")
    return form


def required(form, name):
    if not form.get(name):
        raise Refused(f"Missing required param: {name}.")
    return form[name]


def members(form, name):
    return {key[len(name) + 1:-1]: value for key, value in form.items() if key.startswith(name + "[")}


def listing(request, items):
    """The newest come first."""
    limit = int(request.query.get("limit", 10))
    return 200, {"object": "list", "url": request.path, "data": items[::-1][:limit], "has_more": len(items) > limit}


def money(thing, currency):
    return {"amount": to_units(thing.amount, currency), "currency": currency.lower()}


def refund_json(refund):
    failure = {"failure_reason": "expired_or_canceled_card"} if refund.status == "failed" else {}
    return {"id": refund.id, "object": "refund", **money(refund, refund.payment.currency), "status": refund.status,
            "payment_intent": refund.payment.id, "metadata": refund.metadata, "reason": None, **failure}


class StripeAccount(Account):
    provider = "stripe"

    def routes(self):
        return {"POST /v1/checkout/sessions": self.create_session,
                "GET /v1/checkout/sessions": self.list_sessions,
                r"GET /v1/checkout/sessions/(\w+)": lambda _, name: (200, self.session_json(find(self.pages, name))),
                r"POST /v1/checkout/sessions/(\w+)/expire": self.expire_session,
                "POST /v1/refunds": self.create_refund,
                "GET /v1/refunds": self.list_refunds,
                r"GET /v1/refunds/(\w+)": lambda _, name: (200, refund_json(find(self.refunds, name)))}

    @staticmethod
    def error(status, message, kind="invalid_request_error"):
        return as_json(status, {"error": {"type": "api_error" if status >= 500 else kind, "message": message}})

    @staticmethod
    def new_id(prefix):
        return f"{prefix}_{next(numbers)}"

    def answer(self, request, effect):
        """The first answer under a key is given again, even a 500. A request that was invalid leaves no record."""
        key = request.headers["Idempotency-Key"] if request.method == "POST" else None
        asked = request.path, sorted(parse_qsl(request.body.decode()))
        if key and len(key) > 255:
            return self.error(400, "Idempotency keys have at most 255 characters.")
        if key in self.answers:
            return self.replay(key, asked)
        reply = None if effect == "fail_before" else self.attempt(request)
        if effect in ("fail_before", "fail_after"):
            reply = self.error(500, "An unknown error occurred")
        if key and reply.status in (200, 500):
            self.answers[key] = asked, reply
        return reply

    def replay(self, key, asked):
        first, reply = self.answers[key]
        if asked != first:
            return self.error(400, "Keys for idempotent requests can only be used with the same parameters they were "
                              "first used with.", "idempotency_error")
        return Reply(reply.status, reply.text,
                     reply.headers | {"Idempotent-Replayed": "true", "Stripe-Should-Retry": "false"})

    def create_session(self, request):
        form, now = form_of(request), int(time.time())
        currency = required(form, f"{PRICE}[currency]").upper()
        price = from_units(required(form, f"{PRICE}[unit_amount]"), currency)
        amount = price * int(required(form, "line_items[0][quantity]"))
        expires_at = int(form.get("expires_at", now + 86400))
        required(form, f"{PRICE}[product_data][name]")
        if to_units(amount, currency) < MINIMUMS.get(currency, 1):
            raise Refused("The Checkout Session's total amount due must add up to at least the minimum charge.")
        if not 1800 <= expires_at - now <= 86400:
            raise Refused("The `expires_at` timestamp must be between 30 minutes and 24 hours from now.")
        page = Page(self.new_id("cs_test"), form.get("client_reference_id"), amount, currency, expires_at,
                    required(form, "success_url"), form.get("cancel_url", ""), form)
        self.pages[page.id] = page
        return 200, self.session_json(page)

    def list_sessions(self, request):
        sessions, wanted = map(self.session_json, self.pages.values()), request.query.get("payment_intent")
        return listing(request, [each for each in sessions if wanted in (None, each["payment_intent"])])

    def expire_session(self, _request, name):
        page = find(self.pages, name)
        if not page.is_open:
            raise Refused('Only Checkout Sessions with a status in ["open"] can be expired.')
        page.is_closed = True
        self.tell("checkout.session.expired", self.session_json(page))
        return 200, self.session_json(page)

    def create_refund(self, request):
        form = form_of(request)
        payment = find(self.payments, required(form, "payment_intent"))
        amount = from_units(form["amount"], payment.currency) if "amount" in form else None
        return 200, refund_json(self.refund(payment, amount, members(form, "metadata")))

    def list_refunds(self, request):
        wanted = request.query.get("payment_intent")
        return listing(request, [refund_json(each) for each in self.refunds.values() if wanted in (None, each.payment.id)])

    def session_json(self, page):
        paid = next((each for each in self.payments.values() if each.page is page and not each.is_declined), None)
        total = paid or page
        return {"id": page.id, "object": "checkout.session", "mode": "payment", "livemode": False,
                "status": "complete" if paid else "open" if page.is_open else "expired",
                "payment_status": "paid" if paid else "unpaid", "payment_intent": paid and paid.id,
                "amount_total": to_units(total.amount, total.currency), "currency": total.currency.lower(),
                "client_reference_id": page.reference, "metadata": members(page.fields, "metadata"),
                "expires_at": page.expires_at, "url": self.url_of(page) if page.is_open else None}

    def tell(self, kind, thing):
        event = {"id": self.new_id("evt"), "object": "event", "api_version": VERSION, "created": int(time.time()),
                 "livemode": False, "type": kind, "data": {"object": thing}}
        self.courier.send(Notice(kind, thing["id"], json.dumps(event, indent=2)))

    def on_payment(self, payment):
        intent = {"id": payment.id, "object": "payment_intent", **money(payment, payment.currency),
                  "metadata": members(payment.page.fields, "payment_intent_data[metadata]")}
        self.tell("payment_intent.payment_failed" if payment.is_declined else "payment_intent.succeeded", intent)
        if not payment.is_declined:
            payment.page.is_closed = True
            self.tell("checkout.session.completed", self.session_json(payment.page))

    def on_refund(self, refund, is_new):
        self.tell("refund.created" if is_new else "refund.updated", refund_json(refund))
        if refund.status == "failed":
            self.tell("refund.failed", refund_json(refund))

    def on_dispute(self, payment):
        self.tell("charge.dispute.created", {
            "id": self.new_id("du"), "object": "dispute", **money(payment, payment.currency),
            "payment_intent": payment.id, "reason": "fraudulent", "status": "needs_response", "metadata": {}})

    @staticmethod
    def sign(notice, secret, age=0):
        at = int(time.time() - age)
        return "", {"Stripe-Signature": WebhookSignature.generate_signature_header(notice.body, secret, at)}

    @staticmethod
    def return_url(payment):
        return payment.page.success_url.replace("{CHECKOUT_SESSION_ID}", payment.page.id)
