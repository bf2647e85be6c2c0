"""Clients that race for scarce rooms, and write down all that they are told."""

import datetime
import itertools
import random
import threading
import time
from dataclasses import dataclass, field

from rig.api import CONTACT, Api

UNITS = 2
FIRST_NIGHT = datetime.date.today() + datetime.timedelta(days=30)
# `unsent` and `silence` are the client's own: it could not connect, or no answer came.
UNDECIDED = {"unavailable", "outcome_unknown", "unsent", "silence"}


@dataclass
class Attempt:
    verdict: str
    request_id: str = ""


@dataclass
class Wish:
    """A booking or a cancellation, with each time that it was sent under its one key."""

    number: int
    method: str
    path: str
    body: dict
    code: str = ""
    attempts: list = field(default_factory=list)
    answer: dict = None

    @property
    def verdict(self):
        return self.attempts[-1].verdict if self.attempts else "unsent"


def number_of(party):
    """Contacts are sealed in the log, so a booking's party is what spells its number there."""
    return party["retirees"] * 1000 + party["babies"]


class Guests:
    # The impatient leave their requests behind in a frozen node. The patient hear what it says when it thaws.
    patiences = (0.3,) * 6 + (2,) * 4 + (40,) * 4

    def __init__(self, nodes, lodgings, seed):
        self.nodes, self.lodgings, self.seed = nodes, lodgings, seed
        self.wishes, self.stale_reads = [], []
        self.numbers = itertools.count()
        self.started = time.monotonic()
        self.stopping, self.giving_up = threading.Event(), threading.Event()
        self.threads = [threading.Thread(target=self.travel, args=(number, patience), daemon=True)
                        for number, patience in enumerate(self.patiences)]
        for thread in self.threads:
            thread.start()

    def stop(self, seconds):
        self.stopping.set()
        deadline = time.monotonic() + seconds
        for thread in self.threads:
            thread.join(max(0, deadline - time.monotonic()))
        self.giving_up.set()

    def booking(self, lodging, check_in, nights):
        number = next(self.numbers)
        return Wish(number, "POST", "/reservations", {
            "lodgingId": lodging, "checkIn": str(check_in), "checkOut": str(check_in + datetime.timedelta(days=nights)),
            "guests": {"adults": 1, "retirees": number // 1000, "babies": number % 1000}, "contact": CONTACT})

    def travel(self, number, patience):
        dice, mine = random.Random(f"{self.seed} {number}"), []
        while not self.stopping.wait(dice.uniform(0, 0.2)):
            if mine and dice.random() < 0.15:
                made = mine.pop()
                wish = Wish(next(self.numbers), "PUT", f"/reservations/{made['id']}/status", {"status": "cancelled"},
                            made["code"])
            else:
                # The nights on sale move on with time, so that some are always free and fought over.
                first = int(time.monotonic() - self.started) % 1500 + dice.randrange(8)
                wish = self.booking(dice.choice(self.lodgings), FIRST_NIGHT + datetime.timedelta(days=first),
                                    dice.randint(1, 2))
            self.pursue(wish, self.nodes, patience, dice)
            if wish.method == "POST" and wish.answer:
                mine.append(wish.answer)

    def pursue(self, wish, nodes, patience, dice, deadline=float("inf")):
        """Repeats it, on any of the nodes, until the answer is yes or no."""
        self.wishes.append(wish)
        headers = {"Idempotency-Key": f"wish {wish.number}"}
        while wish.verdict in UNDECIDED and not self.giving_up.is_set() and time.monotonic() < deadline:
            time.sleep(0.05 if wish.attempts else 0)
            attempt = Attempt("silence")
            wish.attempts.append(attempt)
            try:
                api = Api(dice.choice(nodes).port, wish.code, patience)
                answer = api.call(wish.method, wish.path, wish.body, headers)
            except OSError as error:
                attempt.verdict = "unsent" if isinstance(error, ConnectionRefusedError) else "silence"
                continue
            wish.answer = answer.body if answer.status < 300 else None
            attempt.verdict, attempt.request_id = answer.verdict, answer.headers["X-Request-Id"]
            if answer.status == 201 and patience < 1:
                self.read_back(answer, dice.choice(nodes))

    def read_back(self, made, node):
        """On any node, a read with the write's position sees it, or says that it cannot."""
        try:
            read = Api(node.port, made.body["code"], 0.3).call(
                "GET", "/reservations/mine", headers={"Posada-Position": made.headers["Posada-Position"]})
        except OSError:
            return
        if read.status not in (200, 503):
            self.stale_reads.append(f"{node.name} answers {read.verdict} for the confirmed {made.body['id']}")
