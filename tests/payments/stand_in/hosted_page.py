"""The page on which a guest pays."""

import html

from payments.stand_in.wire import Reply


def document(status, content):
    return Reply(status, f'<!doctype html><html lang="en"><title>Payment</title><link rel="icon" href="data:,">'
                 f"<main>{content}</main></html>", {"Content-Type": "text/html; charset=utf-8"})


def serve(stand_in, request):
    name = request.path.removeprefix("/pay/")
    account = next((each for each in list(stand_in.accounts.values()) if name in each.pages), None)
    if not account:
        return document(404, "<h1>There is no such page</h1>")
    with account.lock:
        page = account.pages[name]
        back = f'<a href="{html.escape(page.cancel_url)}">Back</a>'
        if not page.is_open:
            return document(410, f"<h1>This page has expired</h1>{back}")
        if request.method == "POST":
            return Reply(303, headers={"Location": account.return_url(account.pay(page))})
        return document(200, f'<h1>{page.amount} {page.currency}</h1><form method="post"><button>Pay</button></form>{back}')
