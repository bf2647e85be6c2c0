"""Times the forecast of one large hotel, whose whole history is inside the three years that a forecast learns from."""

import datetime
import math
import random
import statistics
from collections.abc import Iterator

from bench.posada import PATIENCE, Posada, timed
from rig.servers import Postgres, same, wait_for

PAST_DAYS = 3 * 364


def invent_rows(lodging: str, count: int) -> Iterator[str]:
    """Stays of one to five nights, booked 45 days ahead on average. A quarter of them are cancelled."""
    dice, yesterday = random.Random(1), datetime.date.today() - datetime.timedelta(days=1)
    for number in range(count):
        booked = yesterday - datetime.timedelta(days=dice.randrange(1, PAST_DAYS))
        lead = datetime.timedelta(days=math.ceil(dice.expovariate(1 / 45)))
        settled = min(yesterday, booked + lead * dice.random())
        status = "cancelled" if dice.random() < 0.25 else "accepted"
        yield (f"R{number},{lodging},{booked + lead},{dice.randint(1, 5)},300,{status},"
               f"{booked}T10:00:00Z,{settled}T11:00:00Z\n")


def measure_forecast(posada: Posada, postgres: Postgres, count: int) -> dict[str, float]:
    api = posada.api()
    lodging = api.add_lodging(api.add_spots(1)[0], 0, max(10, count // 400))
    file = "reference,lodging,checkIn,nights,total,status,bookedAt,statusAt\n" + "".join(invent_rows(lodging, count))
    job = "/imports/" + api.call("POST", "/imports/reservations", file.encode()).expect(202)["id"]
    wait_for("the import", lambda: api.call("GET", job).body["state"] in ("done", "failed"), PATIENCE, 0.5)
    same(api.call("GET", job).body["report"]["created"], count)
    posada.catch_up()
    postgres.psql(posada.name, "-c", "VACUUM ANALYZE")

    first = datetime.date.today() + datetime.timedelta(days=1)
    year = f"/reports/forecast?lodging={lodging}&from={first}&to={first + datetime.timedelta(days=364)}"
    same([night["basis"] for night in api.call("GET", year).expect(200)["items"]], ["history"] * 365)

    def median_ms(path: str) -> float:
        return 1000 * statistics.median(timed(lambda: api.call("GET", path).expect(200)) for _ in range(7))

    return {"forecast_reservations": count, "forecast_ms": median_ms(year),
            "backtest_ms": median_ms(f"/reports/forecast/backtest?lodging={lodging}")}
