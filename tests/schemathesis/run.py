"""usage: run.py POSADA [SCHEMATHESIS-OPTION...]

Starts `posada serve` with the demo catalogue in a temporary folder, and runs Schemathesis against its OpenAPI
document with an admin's API key. The seed is fixed; `--seed N --max-examples N` explore further.
"""

import json
import os
import re
import secrets
import socket
import subprocess
import sys
import tempfile
import urllib.request
from datetime import date, timedelta
from pathlib import Path

HERE = Path(__file__).resolve().parent


def call(url, path, body=None, token=None):
    headers = {"Content-Type": "application/json", **({"Authorization": f"Bearer {token}"} if token else {})}
    request = urllib.request.Request(f"{url}/api/v1{path}", body and json.dumps(body).encode(), headers)
    with urllib.request.urlopen(request, timeout=30) as answer:
        return json.load(answer)


def address_of(server):
    for line in server.stdout:
        if ready := re.match(r"Posada is ready at (http://[\d.:]+)", line):
            return ready[1]
    sys.exit("posada serve ended before it was ready")


def variables_for(url, password):
    """What schemathesis.toml and hooks.py read."""
    token = call(url, "/sessions", {"email": "admin@example.com", "password": password})["token"]
    key = call(url, "/api-keys", {"name": "Schemathesis", "role": "admin"}, token)["key"]
    lodging = call(url, "/lodgings")["items"][0]
    spot = call(url, f"/spots/{lodging['spotId']}")
    arrival = date.today() + timedelta(days=30)
    booking = {
        "lodgingId": lodging["id"],
        "roomType": lodging["roomTypes"][0]["code"],
        "checkIn": str(arrival),
        "checkOut": str(arrival + timedelta(days=2)),
        "guests": {"adults": 1},
        "contact": {"firstName": "First", "lastName": "Last", "email": "guest@example.com"},
    }
    reservation = call(url, "/reservations", booking)
    review = call(url, f"/reservations/{reservation['id']}/review", {"score": 4, "text": "Fine"}, reservation["code"])
    ids = {"categoryIds": spot["categoryIds"][0], "regionId": spot["regionId"], "reviewId": review["id"]}
    stay = f"/reservations/{reservation['id']}"
    ids["paymentId"] = call(url, f"{stay}/payments", {"amount": "10", "method": "cash"}, key)["id"]
    ids["invoiceId"] = call(url, f"{stay}/invoices", {"buyer": {"name": "Buyer", "country": "UY"}}, key)["id"]
    for name, thing in {"lodging": lodging, "spot": spot, "reservation": reservation}.items():
        ids |= {name: thing["id"], f"{name}Id": thing["id"]}
    return {"API_KEY": key, "REAL_IDS": json.dumps(ids), "SCHEMATHESIS_HOOKS": str(HERE / "hooks.py")}


def main(posada, *options):
    password = secrets.token_hex(16)
    environment = {name: value for name, value in os.environ.items() if not name.startswith("POSADA_")}
    environment["PYTHONDONTWRITEBYTECODE"] = "1"
    with tempfile.TemporaryDirectory() as folder, socket.socket() as closed:
        # The keys that Schemathesis makes up must not be tried at a real payment provider.
        closed.bind(("127.0.0.1", 0))
        for name in ("POSADA_STRIPE_URL", "POSADA_MERCADO_PAGO_URL"):
            environment[name] = f"http://127.0.0.1:{closed.getsockname()[1]}"
        serve = [posada, "serve", "--data", f"{folder}/data", "--port", "0", "--demo", "true", "--log-level", "error"]
        serve += ["--logins-per-minute", "0", "--wrong-codes-per-minute", "0", "--bookings-per-minute", "0"]
        with subprocess.Popen(
            serve, env={**environment, "POSADA_ADMIN_PASSWORD": password}, stdout=subprocess.PIPE, text=True
        ) as server:
            try:
                url = address_of(server)
                config = HERE / "schemathesis.toml"
                command = ["schemathesis", "--config-file", config, "run", f"{url}/openapi.json", *options]
                return subprocess.call(command, cwd=folder, env=environment | variables_for(url, password))
            finally:
                server.terminate()


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) > 1 else __doc__)
