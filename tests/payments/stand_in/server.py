"""One HTTP server for both providers, which applies each account's faults to its calls."""

import contextlib
import random
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from payments.stand_in import control, hosted_page
from payments.stand_in.mercado_pago_account import MercadoPagoAccount
from payments.stand_in.stripe_account import StripeAccount
from payments.stand_in.wire import Reply, Request

PROVIDERS = {kind.provider: kind for kind in (StripeAccount, MercadoPagoAccount)}
LONGEST_HANG = 120


def linger(faults, effect, stage):
    if effect == f"hang_{stage}":
        faults.healed.wait(LONGEST_HANG)
    elif effect == f"slow_{stage}":
        time.sleep(random.uniform(0.1, 1.5))


def call(account, request):
    """None cuts the connection."""
    with account.lock:
        account.requests.append(request)
        effect = account.faults.effect_on(request)
    if effect == "lose_request":
        return None
    if effect == "busy":
        return Reply(503, "<html>Service Unavailable</html>", {"Content-Type": "text/html"})
    linger(account.faults, effect, "request")
    with account.lock:
        reply = account.answer(request, effect)
    linger(account.faults, effect, "answer")
    return None if effect == "lose_answer" else reply


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def handle(self):
        # A client may give up, or be killed, at any moment.
        with contextlib.suppress(ConnectionError):
            super().handle()

    def do_GET(self):
        length = int(self.headers["Content-Length"] or 0)
        body = self.rfile.read(length)
        reply = len(body) == length and self.server.answer(Request(self.command, self.path, self.headers, body))
        if not reply:
            self.close_connection = True
            return
        self.send_response(reply.status)
        for name, value in {**reply.headers, "Content-Length": len(reply.text.encode())}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(reply.text.encode())

    do_POST = do_PUT = do_GET

    def log_message(self, *_):
        pass


class StandIn(ThreadingHTTPServer):
    request_queue_size = 256

    def __init__(self, port=0):
        super().__init__(("127.0.0.1", port), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.accounts, self.requests = {}, []

    def start(self):
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def stop(self):
        self.shutdown()

    def open_account(self, provider, key):
        self.accounts[key] = PROVIDERS[provider](key, self.url)
        return self.accounts[key]

    def answer(self, request):
        if request.path.startswith("/control/"):
            return control.serve(self, request)
        if request.path.startswith("/pay/"):
            return hosted_page.serve(self, request)
        self.requests.append(request)
        kind = StripeAccount if request.is_for_stripe else MercadoPagoAccount
        account = self.accounts.get(request.headers.get("Authorization", "").removeprefix("Bearer "))
        return call(account, request) if isinstance(account, kind) else kind.error(401, "Invalid API Key provided")
