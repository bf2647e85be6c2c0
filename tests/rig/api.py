"""A small client of Posada's HTTP API."""

import http.client
import json
import time
import uuid
from dataclasses import dataclass

ADMIN = {"email": "admin@example.com", "password": "a password for this run"}
CONTACT = {"firstName": "First", "lastName": "Last", "email": "guest@example.com"}


@dataclass
class Answer:
    status: int
    headers: http.client.HTTPMessage
    text: str

    @property
    def body(self):
        return json.loads(self.text)

    @property
    def verdict(self):
        """'ok', or the problem's code."""
        return "ok" if self.status < 300 else self.body["code"]

    def expect(self, status):
        if self.status != status:
            raise RuntimeError(f"expected {status}, and got {self.status} {self.text}")
        return self.body


class Api:
    """One connection, for one thread. It never repeats a request by itself."""

    def __init__(self, port, token=None, timeout=30):
        self.connection = http.client.HTTPConnection("127.0.0.1", port, timeout=timeout)
        self.token = token

    def send(self, method, path, body=None, headers=None):
        """Raises OSError if no answer comes."""
        headers = {"Content-Type": "application/json", **(headers or {})}
        if body is not None and not isinstance(body, bytes):
            body = json.dumps(body).encode()
        if self.token:
            headers.setdefault("Authorization", f"Bearer {self.token}")
        try:
            self.connection.request(method, path, body, headers)
            response = self.connection.getresponse()
            return Answer(response.status, response.headers, response.read().decode())
        except (OSError, http.client.HTTPException) as error:
            self.connection.close()
            raise error if isinstance(error, OSError) else OSError(error) from None

    def call(self, method, path, body=None, headers=None):
        return self.send(method, "/api/v1" + path, body, headers)

    def create(self, path, body):
        return self.call("POST", path, body).expect(201)

    def log_in(self):
        self.token = self.create("/sessions", ADMIN)["token"]
        return self

    def add_spots(self, count):
        region = self.call("GET", "/regions").expect(200)["items"][0]["id"]
        category = self.create("/categories", {"name": f"Category {time.time_ns()}"})["id"]
        spot = {"regionId": region, "categoryIds": [category]}
        return [self.create("/spots", {**spot, "name": f"Spot {time.time_ns()}"})["id"] for _ in range(count)]

    def add_lodging(self, spot, number, units, price="100.00"):
        return self.create("/lodgings", {
            "spotId": spot, "name": f"Lodging {number}", "stars": 1 + number % 5, "address": f"Calle {number}",
            "description": "quiet rooms " * 12, "images": ["/assets/coast.svg"],
            "roomTypes": [{"code": "standard", "units": units, "price": price}]})["id"]

    def projections(self):
        return self.call("GET", "/projections").expect(200)["items"]

    def caught_up(self):
        return all(each["lag"] == 0 and not each["rebuilding"] for each in self.projections())


class PatientApi(Api):
    """Repeats a write that gets 503, as the API asks of clients. Nodes that are all ready may still be dividing
    the partitions between them."""

    def insist(self, method, path, body):
        key, deadline = {"Idempotency-Key": str(uuid.uuid4())}, time.monotonic() + 30
        while (answer := self.call(method, path, body, key)).status == 503 and time.monotonic() < deadline:
            time.sleep(0.2)
        return answer

    def create(self, path, body):
        return self.insist("POST", path, body).expect(201)
