"""A lodging with an account at the stand-in."""

import datetime
import secrets
from urllib.parse import urlsplit

from payments.stay import Stay
from rig.api import CONTACT
from rig.servers import wait_for

ARRIVAL = datetime.date.today() + datetime.timedelta(days=30)
CURRENCIES = {"stripe": "EUR", "mercado_pago": "UYU"}
GUESTS = {"adults": 1}


class Inn:
    """Unless told otherwise, a stay costs 200, of which 60 is the deposit, and cancelling is free."""

    def __init__(self, cluster, provider, account=None, price="100", units=500, **fields):
        self.cluster, self.position, self.stays = cluster, {}, []
        self.account = account or cluster.stand_in.open_account(provider, f"sk_test_{secrets.token_hex(12)}")
        self.secret, self.currency = f"whsec_{secrets.token_hex(12)}", fields.get("currency", CURRENCIES[provider])
        self.id = self.as_staff("POST", "/lodgings", {
            "spotId": cluster.spot, "name": f"Posada Ñandú & Co {secrets.token_hex(4)}", "stars": 3, "address": "Calle 1",
            "description": "Quiet rooms", "images": ["/assets/coast.svg"], "currency": self.currency,
            "depositPercent": 30, "roomTypes": [{"code": "double", "units": units, "price": price, "pricing": "per_room"}],
            **fields}).expect(201)["id"]
        self.path = f"/lodgings/{self.id}"
        notices = urlsplit(self.connect(self.account.key)["noticeUrl"]).path
        self.notice_urls = [f"http://127.0.0.1:{node.port}{notices}" for node in cluster.nodes]
        self.account.courier.add_endpoint(self.secret, *self.notice_urls)

    def call(self, method, path, body=None, token=None):
        """A read sees the last write, on either node."""
        answer = self.cluster.call(method, path, body, token, self.position if method == "GET" else {})
        if position := method != "GET" and answer.headers["Posada-Position"]:
            self.position = {"Posada-Position": position}
        return answer

    def as_staff(self, method, path, body=None):
        return self.call(method, path, body, self.cluster.token)

    def connect(self, key):
        return self.as_staff("PUT", f"{self.path}/payment-provider", {
            "provider": self.account.provider, "secretKey": key, "webhookSecret": self.secret}).expect(200)

    def wish(self, **fields):
        return {"lodgingId": self.id, "checkIn": str(ARRIVAL), "checkOut": str(ARRIVAL + datetime.timedelta(days=2)),
                "contact": CONTACT, "language": "en", **fields}

    def book(self, token=None, **fields):
        return Stay(self, self.call("POST", "/reservations", self.wish(guests=GUESTS, **fields), token).expect(201))

    def book_group(self, size, **fields):
        made = self.call("POST", "/reservation-groups", self.wish(reservations=[{"guests": GUESTS}] * size, **fields))
        return [Stay(self, each) for each in made.expect(201)["reservations"]]

    def paid_stay(self):
        """One whose deposit Posada has recorded, and the provider's payment."""
        stay = self.book()
        payment = self.account.pay(stay.open_page())
        stay.comes_to("accepted", payment.amount)
        self.take_notices()
        return stay, payment

    def deliver(self, notice, node=0, secret=None, age=0):
        return self.account.courier.deliver(notice, self.notice_urls[node], secret or self.secret, age).status

    def take_notices(self):
        """Afterwards, reads show whatever the notices that were sent have done."""
        wait_for("the notices to be taken", lambda: not self.account.courier.under_way, pause=0.1)
        self.cluster.catch_up()

    def calls(self, line):
        return [each for each in self.account.requests if each.matches(line)]
