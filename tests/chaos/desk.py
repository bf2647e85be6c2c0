"""Clerks who assign rooms, take and refund money and issue invoices while things break, and the judge of their books."""

import collections
import datetime
import random

from chaos.guests import FIRST_NIGHT, UNDECIDED, Guests, Wish
from chaos.judge import nights_of
from rig.api import CONTACT

ROOMS = ["1", "2", "3", "4"]
REFUSALS = {"room_taken", "refund_too_large", "nothing_to_invoice", "already_reversed", "limit_reached"}
BUYER = {"buyer": {"name": "Example Buyer", "country": "UY"}}


def open_desks(admin, lodgings):
    """Gives each lodging named rooms and a seller, and returns the paths of stays that compete for the rooms."""
    stays = []
    for lodging in lodgings:
        admin.insist("PATCH", f"/lodgings/{lodging}", {
            "country": "UY", "seller": {"name": "Example Inn", "taxId": "1", "address": "Calle 1"},
            "roomTypes": [{"code": "standard", "units": len(ROOMS), "roomNames": ROOMS}]}).expect(200)
        for first in range(6):
            check_in, check_out = (str(FIRST_NIGHT + datetime.timedelta(days=first + day)) for day in (0, 3))
            stays.append("/reservations/" + admin.create("/reservations", {
                "lodgingId": lodging, "checkIn": check_in, "checkOut": check_out, "guests": {"adults": 1},
                "contact": CONTACT})["id"])
    return stays


class Clerks(Guests):
    patiences = (1, 2, 40)

    def __init__(self, nodes, stays, seed, token):
        self.stays, self.token = stays, token
        super().__init__(nodes, [], seed)

    def travel(self, number, patience):
        dice = random.Random(f"{self.seed} clerk {number}")
        while not self.stopping.wait(dice.uniform(0, 0.2)):
            self.pursue(Wish(next(self.numbers), *self.next_step(dice), self.token), self.nodes, patience, dice)

    def next_step(self, dice):
        done = dice.choice(self.wishes[-8:]) if self.wishes else None
        if done and done.answer and done.path.endswith("/payments"):
            return "POST", done.path.replace("payments", "refunds"), {"paymentId": done.answer["id"], "amount": "6.00"}
        if done and done.answer and done.path.endswith("/invoices"):
            return "POST", f"/invoices/{done.answer['id']}/credit-note", {}
        stay = dice.choice(self.stays)
        return dice.choice([("PUT", f"{stay}/rooms", {"names": [dice.choice(ROOMS)]}),
                            ("POST", f"{stay}/payments", {"amount": "10.00", "method": "cash"}),
                            ("POST", f"{stay}/charges", {"description": "Laundry", "amount": "1.50"}),
                            ("POST", f"{stay}/invoices", BUYER)])


def check_rooms(events):
    rooms_of = {}
    for event in (each for each in events if "booking" in each["data"]):
        runs, lodging = event["data"]["booking"].get("assignments", []), event["data"]["lodgingId"]
        rooms_of.pop(event["subject"], None)
        wanted = {(lodging, name, night) for run in runs for name in run["names"] for night in nights_of(run)}
        if any(wanted & others for others in rooms_of.values()):
            yield f"{event['subject']} was put in a room that has another stay"
        rooms_of[event["subject"]] = wanted


def check_money(events):
    left, numbers = {}, collections.defaultdict(list)
    for event in events:
        data = event["data"]
        if event["type"] == "posada.folio.paid.v1":
            left[data["lineId"]] = float(data["amount"])
        elif event["type"] == "posada.folio.refunded.v1":
            left[data["paymentId"]] -= float(data["amount"])
        elif "invoice" in data:
            year, count = data["invoice"]["number"].split("-")
            numbers[data["lodgingId"], year].append(int(count))
    yield from (f"payment {payment} was refunded {-rest} too much" for payment, rest in left.items() if rest < 0)
    for (lodging, _), counts in numbers.items():
        if counts != list(range(1, len(counts) + 1)):
            yield f"lodging {lodging} has the invoice numbers {counts}"


def check_posted_once(wishes, events):
    posted = collections.Counter(event["data"].get("lineId") or event["data"].get("invoice", {}).get("id") for event in events)
    del posted[None]
    in_doubt = 0
    for wish in wishes:
        if wish.verdict not in UNDECIDED | REFUSALS | {"ok"}:
            yield f"{wish.path} was answered {wish.verdict}"
        elif wish.verdict != "ok":
            in_doubt += wish.verdict in UNDECIDED or any(each.verdict == "silence" for each in wish.attempts)
        elif wish.method == "POST" and posted.pop(wish.answer["id"], 0) != 1:
            yield f"{wish.path} was answered with {wish.answer['id']}, which is not in the log once"
    if len(posted) > in_doubt:
        yield f"nobody asked for the lines or invoices {list(posted)}"


def check_invoices_unchanged(wishes, admin):
    for answer in (wish.answer for wish in wishes if wish.answer and "number" in wish.answer):
        if admin.call("GET", f"/invoices/{answer['id']}").expect(200) != answer:
            yield f"invoice {answer['id']} reads otherwise than when it was issued"


def violations(wishes, events):
    yield from check_rooms(events)
    yield from check_money(events)
    yield from check_posted_once(wishes, events)
