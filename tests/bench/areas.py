"""Searches of an area beside searches of a spot. Each has 100 lodgings, and an area's are in four spots."""

import math
import statistics

from bench.posada import PATIENCE, YEAR, Posada, timed
from rig.servers import Postgres, same, wait_for

# The lodgings are on a grid, so many degrees apart, and a spot is a square of it.
STEP = 0.002
SIDE = 10


def rows_of(spots: list[str], columns: int):
    for number, spot in enumerate(spots):
        for place in range(SIDE * SIDE):
            north, east = number // columns * SIDE + place // SIDE, number % columns * SIDE + place % SIDE
            price = 40 + (number * 100 + place) * 37 % 200
            yield (f"{spot},Lodging {number}-{place},Quiet,3,Calle 1,https://example.com/a.jpg,{price},10,"
                   f"{north * STEP:.3f},{10 + east * STEP:.3f},wifi|pool\n")


def areas_of(count: int, columns: int):
    """A box, and a circle of about its size, around each corner where four spots meet."""
    half = SIDE * STEP / 2
    for number in range(count - columns - 1):
        if number % columns < columns - 1:
            north = ((number // columns + 1) * SIDE - 0.5) * STEP
            east = 10 + ((number % columns + 1) * SIDE - 0.5) * STEP
            yield (f"bbox={east - half:.4f},{north - half:.4f},{east + half:.4f},{north + half:.4f}",
                   f"near={north:.4f},{east:.4f}&radiusKm=1.3")


def measure_areas(posada: Posada, postgres: Postgres, lodgings: int, seconds: int) -> dict[str, float]:
    api = posada.api()
    spots = api.add_spots(max(4, lodgings // (SIDE * SIDE)))
    columns = math.isqrt(len(spots))
    file = "spotId,name,description,stars,address,images,price,units,lat,lon,amenities\n" + "".join(rows_of(spots, columns))
    job = "/imports/" + api.call("POST", "/imports/lodgings", file.encode()).expect(202)["id"]
    wait_for("the import", lambda: api.call("GET", job).body["state"] in ("done", "failed"), PATIENCE, 0.5)
    same(api.call("GET", job).body["report"]["created"], len(spots) * SIDE * SIDE)
    posada.catch_up()
    postgres.psql(posada.name, "-c", "VACUUM ANALYZE")

    def search(place):
        return api.call("GET", f"/offers?{place}&checkIn={YEAR}-01-01&checkOut={YEAR}-01-02").expect(200)

    boxes, circles = zip(*areas_of(len(spots), columns))
    places = {"spot": [f"spot={each}" for each in spots], "box": boxes, "circle": circles}
    figures = {"area_lodgings": len(spots) * SIDE * SIDE, "area_first_ms": 1000 * timed(search, boxes[0])}
    for place in places["spot"]:
        search(place)
    same([search(each[-1])["total"] for each in places.values()], [100, 100, 112])

    # They take turns, so that a slow spell of the machine falls on all.
    rates = {(work, kind): [] for work in ("offers_in", "lodgings_in") for kind in places}
    for _ in range(5):
        for (work, kind), each in rates.items():
            posada.ids.write_text("".join(f"place {place}\n" for place in places[kind]))
            sample = posada.measure(work, 64 if work == "offers_in" else 8, max(1, seconds // 2))
            same(sample.refused, 0)
            each.append(sample.per_second)
    for (work, kind), each in rates.items():
        figures[f"{work}_{kind}"] = (statistics.median(each), statistics.median(rates[work, "spot"]) / statistics.median(each))
    return figures
