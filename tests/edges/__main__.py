"""No accepted command can stop a projection, a replay or another lodging's report.

usage: python3 -m edges POSADA [SEED [ROUNDS]]
"""

import collections
import random
import signal
import sys
from fractions import Fraction

from edges.commands import HORIZON, MAX_MINOR, MAX_UNITS, Commands, amount, day
from rig.api import CONTACT, Api
from rig.servers import Rig, same, wait_for


def settle(api):
    def caught_up():
        same([each for each in api.projections() if each["state"] == "stopped"], [])
        return api.caught_up()

    wait_for("the read models", caught_up, 180)


def read_everything(api, spot, lodgings):
    settle(api)
    paths = [f"/lodgings?spot={spot}", "/reservations", "/exports/reservations", "/exports/lodgings", "/events?limit=100",
             f"/reports/arrivals?spot={spot}&date={day(2)}", f"/reports/departures?spot={spot}&date={day(3)}"]
    for first in (-365, 2, HORIZON - 365):
        period = f"from={day(first)}&to={day(first + 365)}"
        paths += [f"/reports/{report}?spot={spot}&{period}" for report in ("lodgings", "pace", "occupancy")]
        paths += [f"/reports/occupancy?spot={spot}&{period}&by={by}{as_of}"
                  for by in ("day", "month", "total") for as_of in ("", f"&asOf={day(0)}T00:00:00Z")]
        paths += [f"/lodgings/{each}/{part}?{period}" for each in lodgings[-3:] for part in ("calendar", "blocks")]
    paths += [f"/offers?spot={spot}&checkIn={day(2)}&checkOut={day(367)}&adults={adults}&rooms={rooms}&sort=price"
              for adults in (100, 999) for rooms in (1, 100)]
    for path in paths:
        answer = api.call("GET", path)
        if answer.status != 200 and answer.verdict != "no_reservations":
            raise AssertionError(f"{path} got {answer.text}")


def add_up_past_the_machine_words(api, spot):
    """The sums here overflow 32 and 64 bits. Python's integers are the model."""
    blocked = api.add_lodging(spot, 1, None)
    for _ in range(2200):
        api.create(f"/lodgings/{blocked}/blocks", {"from": day(2), "to": day(2), "rooms": MAX_UNITS})
    rich = api.add_lodging(spot, 2, None, amount(MAX_MINOR, "USD"))
    stay = {"checkIn": day(2), "checkOut": day(367), "guests": {"adults": 100}, "contact": CONTACT}
    for _ in range(300):
        api.create("/reservations", {**stay, "lodgingId": rich, "rooms": 100})
    api.call("PATCH", f"/lodgings/{blocked}/calendar", {"from": day(2), "to": day(2), "units": MAX_UNITS}).expect(200)
    same(api.call("POST", "/reservations", {**stay, "lodgingId": blocked}).verdict, "sold_out")
    settle(api)
    night = api.call("GET", f"/lodgings/{blocked}/calendar?from={day(2)}&to={day(2)}").expect(200)["items"][0]
    same(night["blocked"], 2200 * MAX_UNITS)
    report = api.call("GET", f"/reports/occupancy?spot={spot}&from={day(0)}&to={day(400)}&by=total").expect(200)
    same(Fraction(report["items"][0]["revenue"]) * 100, 300 * 100 * 365 * MAX_MINOR)
    read_everything(api, spot, [blocked, rich])


def send_at_random(api, spot, seed, rounds):
    commands, accepted = Commands(api, random.Random(seed), spot), collections.Counter()
    commands.lodgings.append({"id": api.add_lodging(spot, 1, None)})
    commands.reservations.append(api.create("/reservations", {
        "lodgingId": commands.lodgings[0]["id"], "checkIn": day(2), "checkOut": day(3), "guests": {"adults": 1}, "contact": CONTACT}))
    for _ in range(rounds):
        for command in commands.kinds() * 10:
            answer = command()
            if answer.status >= 500:
                raise AssertionError(f"seed {seed}: {command.__name__} got {answer.text}")
            accepted[command.__name__] += answer.status < 300
        read_everything(api, spot, [each["id"] for each in commands.lodgings])
    print(f"seed {seed}: accepted {dict(accepted)}")
    same([name for name, count in accepted.items() if count == 0], [])


def main(program, seed="1", rounds="4"):
    with Rig() as rig:
        node = rig.start_posada(program)
        api = Api(node.port, timeout=180).log_in()
        spots = api.add_spots(2)
        try:
            send_at_random(api, spots[0], int(seed), int(rounds))
            add_up_past_the_machine_words(api, spots[1])
            node.stop(signal.SIGTERM)
            node.start()
            node.wait_until_ready()
            verified = node.run("verify")
            same((verified.returncode, verified.stderr, "fault:" in verified.stdout), (0, "", False))
        except Exception:
            print(node.log.read_text()[-4000:])
            raise


main(*sys.argv[1:])
