"""Mercado Pago's Checkout Pro: preferences, payments, refunds and notifications."""

import hmac
import json
import math
import time
import uuid
from datetime import datetime
from decimal import Decimal
from urllib.parse import urlencode, urlsplit

from mercadopago.webhook import WebhookSignatureValidator
from payments.stand_in.account import Account, Page, find, numbers
from payments.stand_in.notices import Notice
from payments.stand_in.wire import Refused, as_json

DECIMALS = {"ARS": 2, "BRL": 2, "CLP": 0, "COP": 2, "MXN": 2, "PEN": 2, "USD": 2, "UYU": 2}
REFUND_STATUSES = {"succeeded": "approved", "pending": "in_process", "failed": "rejected"}


def json_of(request):
    return json.loads(request.body or "{}", parse_float=Decimal)


def checked(amount, currency):
    if currency not in DECIMALS:
        raise Refused("currency_id invalid")
    if not isinstance(amount, int | Decimal) or amount <= 0 or amount != round(amount, DECIMALS[currency]):
        raise Refused("amount invalid")
    return Decimal(amount)


def terms_of(fields):
    """The members of a `Page` that follow from a preference."""
    items, back = fields.get("items"), fields.get("back_urls", {})
    if not items:
        raise Refused("items needed")
    if fields.get("auto_return") and not back.get("success"):
        raise Refused("auto_return invalid. back_url.success must be defined")
    end = fields.get("expires") and fields.get("expiration_date_to")
    return {"reference": fields.get("external_reference"), "currency": items[0].get("currency_id"),
            "amount": sum(checked(each["unit_price"], each.get("currency_id")) * each["quantity"] for each in items),
            "expires_at": datetime.fromisoformat(end).timestamp() if end else math.inf,
            "success_url": back.get("success", ""), "cancel_url": back.get("failure", ""), "fields": fields}


def refund_json(refund):
    return {"id": int(refund.id), "payment_id": int(refund.payment.id), "amount": refund.amount, "metadata": {},
            "refund_mode": "standard", "status": REFUND_STATUSES[refund.status]}


def status_of(payment):
    if payment.is_declined:
        return "rejected"
    return "charged_back" if payment.is_disputed else "approved" if payment.kept else "refunded"


def payment_json(payment):
    return {"id": int(payment.id), "status": status_of(payment), "external_reference": payment.page.reference,
            "currency_id": payment.currency, "transaction_amount": payment.amount, "payment_type_id": "credit_card",
            "transaction_amount_refunded": payment.refunded("succeeded"),
            "refunds": [refund_json(each) for each in payment.refunds]}


class MercadoPagoAccount(Account):
    provider = "mercado_pago"

    def routes(self):
        return {"POST /checkout/preferences": self.create_preference,
                r"PUT /checkout/preferences/([\w-]+)": self.update_preference,
                "GET /v1/payments/search": self.search,
                r"GET /v1/payments/(\d+)": lambda _, name: (200, payment_json(find(self.payments, name))),
                r"POST /v1/payments/(\d+)/refunds": self.create_refund,
                r"GET /v1/payments/(\d+)/refunds": lambda _, name: (200, payment_json(find(self.payments, name))["refunds"])}

    @staticmethod
    def error(status, message):
        kind = {400: "bad_request", 401: "unauthorized", 404: "not_found"}.get(status, "internal_error")
        return as_json(status, {"status": status, "error": kind, "message": message, "cause": []})

    @staticmethod
    def new_id(_prefix):
        return str(next(numbers))

    def answer(self, request, effect):
        """Only refunds are documented to take an idempotency key, so a repeated preference is a second one."""
        is_refund = request.method == "POST" and request.path.endswith("/refunds")
        key = request.headers["X-Idempotency-Key"] if is_refund else None
        if is_refund and not 0 < len(key or "") <= 64:
            return self.error(400, "Header X-Idempotency-Key must have 1 to 64 characters")
        if effect == "fail_before":
            return self.error(500, "internal server error")
        reply = self.answers.get(key) or self.attempt(request)
        if key and reply.status == 201:
            self.answers[key] = reply
        return self.error(500, "internal server error") if effect == "fail_after" else reply

    def create_preference(self, request):
        page = Page(f"{next(numbers)}-{uuid.uuid4()}", **terms_of(json_of(request)))
        self.pages[page.id] = page
        return 201, self.preference_json(page)

    def update_preference(self, request, name):
        page = find(self.pages, name)
        vars(page).update(terms_of(page.fields | json_of(request)))
        return 200, self.preference_json(page)

    def preference_json(self, page):
        return {**page.fields, "id": page.id, "init_point": self.url_of(page)}

    def search(self, request):
        wanted, limit = request.query.get("external_reference"), int(request.query.get("limit", 30))
        found = [payment_json(each) for each in self.payments.values() if wanted in (None, each.page.reference)]
        if request.query.get("criteria") == "desc":
            found.reverse()
        return 200, {"results": found[:limit], "paging": {"total": len(found), "limit": limit, "offset": 0}}

    def create_refund(self, request, name):
        payment, amount = find(self.payments, name), json_of(request).get("amount")
        return 201, refund_json(self.refund(payment, None if amount is None else checked(amount, payment.currency)))

    def tell(self, action, payment):
        body = {"id": next(numbers), "type": "payment", "action": action, "api_version": "v1", "live_mode": False,
                "user_id": 1, "data": {"id": payment.id}}
        self.courier.send(Notice(action, payment.id, json.dumps(body)))

    def on_payment(self, payment):
        self.tell("payment.created", payment)

    def on_refund(self, refund, is_new):
        self.tell("payment.updated", refund.payment)

    def on_dispute(self, payment):
        self.tell("payment.updated", payment)

    @staticmethod
    def sign(notice, secret, age=0):
        """The official library cannot sign, so it vouches for each signature instead."""
        request, at = str(uuid.uuid4()), int(time.time() - age)
        digest = hmac.new(secret.encode(), f"id:{notice.subject};request-id:{request};ts:{at};".encode(), "sha256")
        signature = f"ts={at},v1={digest.hexdigest()}"
        WebhookSignatureValidator.validate(signature, request, notice.subject, secret)
        return f"?data.id={notice.subject}&type=payment", {"x-signature": signature, "x-request-id": request}

    @staticmethod
    def return_url(payment):
        url = urlsplit(payment.page.success_url)
        added = urlencode({"payment_id": payment.id, "status": "approved", "external_reference": payment.page.reference})
        return url._replace(query="&".join(filter(None, [url.query, added]))).geturl()
