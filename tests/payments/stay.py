"""One reservation, as its guest and the staff see it."""

import datetime
import email.policy
from decimal import Decimal

from payments.cluster import eventually
from rig.servers import wait_for


class Stay:
    def __init__(self, inn, made):
        self.inn, self.made, self.id = inn, made, made["id"]
        self.path = f"/reservations/{self.id}"
        inn.stays.append(self)

    def as_guest(self, method, path, body=None):
        return self.inn.call(method, self.path + path, body, self.made["code"])

    def as_staff(self, method, path, body=None):
        return self.inn.as_staff(method, self.path + path, body)

    def status(self):
        return self.as_staff("GET", "").expect(200)["status"]

    def folio(self):
        return self.as_staff("GET", "/folio").expect(200)

    def lines(self, kind):
        return [each for each in self.folio()["lines"] if each["kind"] == kind]

    def amounts(self, kind):
        return [Decimal(each["amount"]) for each in self.lines(kind)]

    def problems(self):
        return self.inn.as_staff("GET", f"/payment-problems?reservation={self.id}").expect(200)["items"]

    def shows_problems(self, *kinds):
        eventually(lambda: sorted(each["kind"] for each in self.problems()), sorted(kinds))
        return self.problems()

    def comes_to(self, status, paid):
        eventually(lambda: (self.status(), Decimal(self.folio()["paid"])), (status, Decimal(paid)))

    def checkout(self, **body):
        return self.as_guest("POST", "/checkout", body)

    def page_at(self, url):
        return self.inn.account.pages[url.rpartition("/")[2]]

    def open_page(self, **body):
        return self.page_at(self.checkout(**body).expect(201)["url"])

    def open_page_at_last(self):
        """As a guest who tries again while the provider is said to be unavailable."""
        def attempt():
            answer = self.checkout()
            return answer.verdict != "provider_unavailable" and answer

        return self.page_at(wait_for("a payment page", attempt, pause=0.3).expect(201)["url"])

    def payments(self):
        """The provider's."""
        with self.inn.account.lock:
            return [each for each in self.inn.account.payments.values() if each.page.reference.startswith(self.id)]

    def cancel(self):
        return self.as_guest("PUT", "/status", {"status": "cancelled"}).expect(200)

    def refund(self, amount, **body):
        return self.as_staff("POST", "/refunds", {"paymentId": self.lines("payment")[0]["id"], "amount": amount, **body})

    def miss_deadline(self):
        """Brings the deadline forward. A short hold would race with what a test does before it ends."""
        def shorten():
            soon = datetime.datetime.now(datetime.UTC) + datetime.timedelta(seconds=2)
            return self.as_staff("PUT", "/status", {"status": "pending_payment", "expiresAt": f"{soon:%FT%TZ}"}).status == 200

        wait_for("a nearer deadline", shorten, 30, 0.2)
        eventually(self.status, "expired")

    def mails(self):
        """Their subjects and texts."""
        files = self.inn.cluster.folder.glob(f"node*/mail/{self.id}-*.eml")
        messages = [email.message_from_bytes(each.read_bytes(), policy=email.policy.default) for each in files]
        return [f"{each['Subject']}\n{each.get_body().get_content()}" for each in messages]

    def is_mailed(self, *parts):
        wait_for(f"a mail with {parts}", lambda: any(all(part in each for part in parts) for each in self.mails()), 60, 0.2)
