"""Finding a guest among the loaded reservations, over all lodgings."""

import random
import statistics
import time
from urllib.parse import quote

from bench.figures import percentile
from bench.posada import PATIENCE, timed
from rig.servers import wait_for

# The same as in requests.lua.
SYLLABLES = [consonant + vowel for consonant, vowel in zip("bcdfghjklmnpqrstvwxz", "aeiou" * 4)]


def measure_finding(posada):
    """Call it last: from the first search on, each booking is also indexed."""
    api, started = posada.api(), time.monotonic()
    wait_for("the index of guests", lambda: api.call("GET", "/reservations?q=x@example.com").status == 200, PATIENCE)
    posada.figures["guest_index_per_second"] = posada.log_length() / (time.monotonic() - started)

    def find(text):
        return api.call("GET", f"/reservations?q={quote(text)}").expect(200)["items"]

    def finds_some(text):
        if not find(text):
            raise RuntimeError(f"no guest was found for {text}")

    guests = [stay["contact"] for _ in range(100) for stay in find("".join(random.choices(SYLLABLES, k=2)))[:1]]
    for figure, words in (("name", "{firstName} {lastName}"), ("email", "{email}"), ("last_name", "{lastName}"),
                          ("start", "{lastName:.4}")):
        waits = [1000 * timed(finds_some, words.format(**guest)) for guest in guests]
        posada.figures[f"find_by_{figure}_ms"] = (statistics.median(waits), percentile(waits, 0.99))
