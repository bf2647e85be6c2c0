"""Every command, with values at the edges of its limits. Each function sends one, and returns the answer."""

import datetime

from rig.api import CONTACT

TODAY = datetime.date.today()
MAX_MINOR, MAX_UNITS, HORIZON = 10**12, 10**6, 1820
DECIMALS = {"USD": 2, "JPY": 0, "KWD": 3}
ZONES = ["Pacific/Kiritimati", "Pacific/Pago_Pago", "Australia/Lord_Howe", "America/Buenos_Aires"]
ODD_TEXT = "'\"\\N{},%_\N{MAN}"


def amount(minor, currency):
    whole, part = divmod(minor, 10 ** DECIMALS[currency])
    return f"{whole}.{part:0{DECIMALS[currency]}}" if DECIMALS[currency] else str(whole)


def day(offset):
    return str(TODAY + datetime.timedelta(days=offset))


class Commands:
    def __init__(self, api, dice, spot):
        self.api, self.dice, self.spot = api, dice, spot
        self.lodgings, self.reservations, self.blocks = [], [], []

    def pick(self, *values):
        return self.dice.choice(values)

    def remember(self, answer, among):
        if answer.status == 201:
            among.append(answer.body)
        return answer

    def a_lodging(self):
        return self.api.call("GET", f"/lodgings/{self.pick(*self.lodgings)['id']}").expect(200)

    def a_reservation(self):
        return f"/reservations/{self.pick(*self.reservations)['id']}"

    def price(self, currency):
        return amount(self.pick(0, 1, MAX_MINOR - 1, MAX_MINOR, MAX_MINOR), currency)

    def nights(self, earliest):
        length = self.pick(1, 365)
        first = self.pick(earliest, 2, HORIZON - length)
        return day(first), day(first + length)

    def stay(self, earliest):
        check_in, check_out = self.nights(earliest)
        guests = self.pick({"adults": 100}, {"adults": 999}, dict.fromkeys(["adults", "children", "babies", "retirees"], 999))
        return {"checkIn": check_in, "checkOut": check_out, "guests": guests, "rooms": self.pick(1, 100), "roomType": self.pick("a", "b")}

    def details(self):
        currency = self.pick(*DECIMALS)
        room_types = [{"code": code, "name": ODD_TEXT, "units": self.pick(None, 0, 100, MAX_UNITS, MAX_UNITS), "maxGuests": self.pick(None, 999),
                       "price": self.price(currency), "pricing": self.pick("per_guest", "per_room", "per_room")} for code in "ab"]
        return {"name": (ODD_TEXT * 200)[:self.pick(1, 200)], "currency": currency, "timeZone": self.pick(*ZONES), "roomTypes": room_types,
                "description": ODD_TEXT, "stars": 5, "address": ODD_TEXT, "images": ["/assets/coast.svg"], "holdSeconds": self.pick(1, 604800),
                "cancellationPolicy": {"freeDays": self.pick(0, 1827), "feePercent": self.pick(0, 99, 100)}}

    def add_lodging(self):
        return self.remember(self.api.call("POST", "/lodgings", {"spotId": self.spot, **self.details()}), self.lodgings)

    def edit_lodging(self):
        return self.api.call("PATCH", f"/lodgings/{self.a_lodging()['id']}", self.details())

    def set_calendar(self):
        lodging, (first, last) = self.a_lodging(), self.nights(-365)
        change = self.pick({"price": self.price(lodging["currency"])}, {"units": self.pick(0, MAX_UNITS)}, {"maxStay": 365})
        return self.api.call("PATCH", f"/lodgings/{lodging['id']}/calendar",
                             {"roomType": self.pick("a", "b"), "from": first, "to": last, "correctPast": True, **change})

    def block(self):
        path, (first, last) = f"/lodgings/{self.a_lodging()['id']}/blocks", self.nights(-365)
        answer = self.api.call("POST", path, {"roomType": self.pick("a", "b"), "from": first, "to": last, "correctPast": True,
                                              "rooms": self.pick(1, MAX_UNITS), "note": ODD_TEXT})
        if answer.status == 201:
            self.blocks.append(f"{path}/{answer.body['id']}")
        return answer

    def unblock(self):
        return self.api.call("DELETE", self.blocks.pop() + "?correctPast=true") if self.blocks else self.block()

    def book(self):
        request = {"lodgingId": self.a_lodging()["id"], "contact": CONTACT, "hold": self.pick(False, False, True), **self.stay(0)}
        return self.remember(self.api.call("POST", "/reservations", request), self.reservations)

    def amend(self):
        return self.api.call("PATCH", self.a_reservation(), {**self.stay(-365), "correctPast": True})

    def set_status(self):
        status = self.pick({"status": "accepted"}, {"status": "cancelled"}, {"status": "no_show"}, {"status": "created"},
                           {"status": "pending_payment", "expiresAt": self.pick(day(HORIZON), "2999-12-31") + "T23:59:59Z"})
        return self.api.call("PUT", self.a_reservation() + "/status", {**status, "description": ODD_TEXT})

    def review(self):
        stay = self.pick(*(each for each in self.reservations if "code" in each))
        return self.api.call("POST", f"/reservations/{stay['id']}/review", {"score": self.pick(1, 5), "text": ODD_TEXT},
                             {"Authorization": f"Bearer {stay['code']}"})

    def erase(self):
        return self.api.call("DELETE", self.a_reservation() + "/contact")

    def import_stays(self):
        lodging = self.a_lodging()
        rows = [{"reference": f"R{self.dice.randrange(20)}-{row}", "checkIn": self.pick("1900-01-01", "1970-01-01", day(-3650), day(-1), "2199-01-01", "2989-12-31"),
                 "nights": self.pick(1, 3650), "total": self.price(lodging["currency"]), "rooms": self.pick(1, 100), "adults": 999,
                 "status": self.pick("accepted", "accepted", "cancelled"),
                 "bookedAt": self.pick("1900-01-01 00:00", "1900-01-01T00:00:00Z", day(-1) + "T00:00:00Z", "2999-12-31T23:59:59Z")}
                for row in range(5)]
        answer = self.api.call("POST", f"/imports/reservations?lodging={lodging['id']}", rows)
        self.reservations += self.api.call("GET", f"/reservations?lodging={lodging['id']}&pageSize=3").expect(200)["items"]
        return answer

    def kinds(self):
        return [self.add_lodging, self.edit_lodging, self.set_calendar, self.block, self.unblock, self.book, self.amend,
                self.set_status, self.review, self.erase, self.import_stays]
