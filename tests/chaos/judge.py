"""Holds what the guests were told against the log. Each function yields the violations that it finds."""

import collections
import datetime

from chaos.guests import UNDECIDED, UNITS, number_of


def nights_of(booking):
    first, end = (datetime.date.fromisoformat(booking[field]) for field in ("checkIn", "checkOut"))
    return [first + datetime.timedelta(days=day) for day in range((end - first).days)]


def check_bookings(wishes, events):
    made = collections.defaultdict(list)
    for event in events:
        if event["type"] == "posada.reservation.made.v1":
            made[number_of(event["data"]["booking"]["guests"])].append(event["subject"])
    for wish in (each for each in wishes if each.method == "POST"):
        found = made.pop(wish.number, [])
        # A request that got no answer may still run later, even after its repeat was refused.
        in_doubt = wish.verdict in UNDECIDED or any(each.verdict == "silence" for each in wish.attempts)
        if wish.verdict == "ok" and found != [wish.answer["id"]]:
            yield f"booking {wish.number} was confirmed as {wish.answer['id']}, and the log has {found}"
        elif wish.verdict != "ok" and len(found) > in_doubt:
            yield f"booking {wish.number} was answered {wish.verdict}, and the log has {found}"
    for number in made:
        yield f"nobody asked for booking {number}"


def check_cancellations(wishes, events):
    cancelled = collections.Counter(
        event["subject"] for event in events if event["type"] == "posada.reservation.status_changed.v1")
    for wish in wishes:
        if wish.method == "PUT" and wish.verdict == "ok" and cancelled[wish.answer["id"]] != 1:
            yield f"{wish.answer['id']} was cancelled once, and the log says {cancelled[wish.answer['id']]} times"


def check_refusals(wishes, events):
    written = {event.get("requestid") for event in events}
    for wish in wishes:
        for attempt in wish.attempts:
            if attempt.verdict not in UNDECIDED | {"ok", "sold_out"}:
                yield f"wish {wish.number} was answered {attempt.verdict}"
            elif attempt.verdict in ("sold_out", "unavailable") and attempt.request_id in written:
                yield f"request {attempt.request_id} was answered {attempt.verdict}, and is in the log"


def check_guests(wishes, admin):
    for wish in wishes:
        if wish.method == "POST" and wish.verdict == "ok":
            found = admin.call("GET", f"/reservations/{wish.answer['id']}").expect(200)
            if found["contact"] != wish.body["contact"]:
                yield f"booking {wish.number} was confirmed, and its guest is {found['contactState']}"


def check_nights(scarce_lodgings, events):
    sold = collections.Counter()
    for event in events:
        lodging, booking = event["data"].get("lodgingId"), event["data"].get("booking")
        for night in nights_of(booking) if booking and lodging in scarce_lodgings else []:
            sold[lodging, night] += -1 if booking["status"] == "cancelled" else 1
            if sold[lodging, night] > UNITS:
                yield f"lodging {lodging} has sold {sold[lodging, night]} of its {UNITS} rooms on {night}"


def is_grave(violation):
    """Whether it is a lost booking or a room that was sold twice."""
    return " was confirmed as " in violation or " has sold " in violation


def violations(wishes, scarce_lodgings, events):
    yield from check_bookings(wishes, events)
    yield from check_cancellations(wishes, events)
    yield from check_refusals(wishes, events)
    yield from check_nights(scarce_lodgings, events)
