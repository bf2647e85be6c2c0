"""A front desk that checks both documents of everything that it issues."""
import itertools
from dataclasses import dataclass
from datetime import date, timedelta

from invoices.pdf import check_pdf
from invoices.ubl import check_ubl, number
from rig.api import CONTACT, Api
from rig.servers import same

SELLER = {"name": "Example Inn S.L.", "taxId": "ESB00000000", "address": "Calle 1, Madrid"}
BUYER = {"name": "Example Buyer", "address": "Calle 2", "country": "ES"}
ARRIVAL = date.today() + timedelta(30)


def day(offset):
    return str(ARRIVAL + timedelta(offset))


@dataclass
class Issued:
    json: dict
    ubl: object
    pages: list

    @property
    def rounding(self):
        return number(self.ubl, "LegalMonetaryTotal/PayableRoundingAmount")

    @property
    def categories(self):
        return [each.text for each in self.ubl.findall("{*}TaxTotal/{*}TaxSubtotal/{*}TaxCategory/{*}ID")]


class Desk:
    def __init__(self, node):
        self.node = node
        self.api = Api(node.port).log_in()
        self.spot = self.api.add_spots(1)[0]
        self.lodgings = itertools.count(1)

    def book(self, price="100.00", nights=2, booking=None, language="en", **lodging):
        """A stay at a lodging of its own. Returns the reservation's path."""
        inn = self.api.create("/lodgings", {
            "spotId": self.spot, "name": f"Lodging {next(self.lodgings)}", "stars": 3, "address": "Calle 1",
            "description": "Quiet rooms", "images": ["/assets/coast.svg"], "country": "ES", "currency": "EUR",
            "seller": SELLER, "roomTypes": [{"code": "double", "units": 5, "price": price, "pricing": "per_room"}],
            **lodging})
        return "/reservations/" + self.api.create("/reservations", {
            "lodgingId": inn["id"], "checkIn": day(0), "checkOut": day(nights), "guests": {"adults": 2},
            "contact": CONTACT, "language": language, **(booking or {})})["id"]

    def fetch(self, invoice, form, status=200):
        connection = Api(self.node.port).connection
        connection.request("GET", f"/api/v1/invoices/{invoice['id']}?format={form}",
                           headers={"Authorization": f"Bearer {self.api.token}"})
        response = connection.getresponse()
        body = response.read()
        assert response.status == status, f"{response.status} {body[:500]}"
        return body

    def checked(self, invoice):
        return Issued(invoice, check_ubl(self.fetch(invoice, "ubl"), invoice),
                      check_pdf(self.fetch(invoice, "pdf"), invoice))

    def invoice(self, stay, **buyer):
        return self.api.create(f"{stay}/invoices", {"buyer": BUYER | buyer})

    def issue(self, stay, **buyer):
        return self.checked(self.invoice(stay, **buyer))

    def issue_and_reverse(self, stay, **buyer):
        issued = self.issue(stay, **buyer)
        credit = self.checked(self.api.create(f"/invoices/{issued.json['id']}/credit-note", {}))
        same((credit.categories, credit.rounding), (issued.categories, issued.rounding))
        return issued
