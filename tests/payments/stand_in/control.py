"""The control API, for tests in other processes. __main__.py describes it."""

import json
import math

from payments.stand_in.wire import Refused, as_json


def books_of(account):
    def entry(thing, page):
        return {"id": thing.id, "reference": page.reference, "amount": str(thing.amount), "currency": thing.currency}

    def refunds(payment):
        return [{"id": each.id, "amount": str(each.amount), "status": each.status} for each in payment.refunds]

    return {"pages": [entry(each, each) | {"open": each.is_open} for each in account.pages.values()],
            "payments": [entry(each, each.page) | {"disputed": each.is_disputed, "refunds": refunds(each)}
                         for each in account.payments.values()]}


def act(account, action, asked):
    match action:
        case "accounts": account.courier.add_endpoint(asked["webhookSecret"], asked["noticeUrl"])
        case "faults": account.faults.add(asked["effect"], asked.get("match", ""), asked.get("times", math.inf))
        case "heal": account.faults.heal()
        case "notices": account.courier.hold() if asked["hold"] else account.courier.release()
        case "next-refund": account.next_refunds.append(asked["outcome"])
        case "settle-refund": account.settle(account.refunds[asked["refund"]], asked["status"])
        case "refund": account.refund(account.payments[asked["payment"]], asked.get("amount"))
        case "dispute": account.dispute(account.payments[asked["payment"]])
        case "books": pass
        case _: raise KeyError(action)


def serve(stand_in, request):
    """Every answer is the account's books."""
    action = request.path.removeprefix("/control/")
    try:
        asked = json.loads(request.body) if request.body else request.query
        if action == "accounts" and asked["key"] not in stand_in.accounts:
            stand_in.open_account(asked["provider"], asked["key"])
        account = stand_in.accounts[asked["key"]]
        with account.lock:
            act(account, action, asked)
            return as_json(200, books_of(account))
    except (KeyError, ValueError, Refused) as error:
        return as_json(400, {"error": repr(error)})
