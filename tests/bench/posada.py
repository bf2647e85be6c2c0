"""Posada, measured whole: over HTTP, durable before it answers, with keys, and until its projections have caught up."""

import datetime
import json
import random
import signal
import statistics
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from bench.figures import Sample, percentile
from rig.api import CONTACT, Api
from rig.servers import Node, same, wait_for

YEAR = datetime.date.today().year + 2
UNITS = 1_000_000
PATIENCE = 3600
PRICE_RULES = {
    "ratePlans": [{"code": "saver", "name": "Non-refundable", "percent": -10, "cancellationPolicy": {"refundable": False}},
                  {"code": "flexible", "name": "Flexible", "percent": 15},
                  {"code": "member", "name": "Members", "amount": "-5.00"}],
    "taxes": [{"code": "vat", "name": "VAT", "percent": 10, "included": True},
              {"code": "levy", "name": "City tax", "amount": "2.00", "per": "person", "minAge": 16}]}


def timed(action, *arguments):
    started = time.monotonic()
    action(*arguments)
    return time.monotonic() - started


class Posada:
    """Outside a `with` its process is frozen, so that the mail that it has left to write slows no other system."""

    clients = (2, 8, 64, 128, 256)
    quick_clients = (8, 64, 256)

    def __init__(self, rig, name, program, settings, size):
        self.name, self.size, self.ids = name, size, rig.folder / f"{name}.ids"
        self.node = rig.start(Node(rig.folder, name, program, settings, default_limits=True))
        self.node.wait_until_ready()
        self.token = Api(self.node.port).log_in().create("/api-keys", {"name": "Benchmark", "role": "admin"})["key"]
        time.sleep(1)
        self.figures = {"idle_megabytes": self.node.resident_bytes() / 1e6}
        self.spots, self.lodgings, self.finished = [], [], 0
        self.node.send(signal.SIGSTOP)

    def __enter__(self):
        self.node.send(signal.SIGCONT)
        self.node.wait_until_ready()
        return self

    def __exit__(self, *_):
        self.node.send(signal.SIGSTOP)

    def api(self):
        return Api(self.node.port, self.token, PATIENCE)

    def log_length(self):
        models = self.api().projections()[0]
        return sum(each["position"] + each["lag"] for each in models["partitions"])

    def catch_up(self, pause=0.02):
        wait_for("the projections", self.api().caught_up, PATIENCE, pause)

    def start_wrk(self, work, clients, seconds, number=0):
        return subprocess.Popen(
            ["wrk", "--threads=1", f"--connections={clients}", f"--duration={seconds}", "--timeout=30",
             f"--script={Path(__file__).parent / 'requests.lua'}", f"http://127.0.0.1:{self.node.port}", "--",
             work, self.ids, str(YEAR), str(time.time_ns() // 1000), self.token, str(number)],
            stdout=subprocess.PIPE, text=True)

    @staticmethod
    def result_of(wrk):
        return json.loads(wrk.communicate()[0].splitlines()[-1])

    def measure(self, work, clients, seconds):
        result = self.result_of(self.start_wrk(work, clients, seconds))
        elapsed = result["seconds"] + (timed(self.catch_up) if work in ("spread", "hot", "mixed") else 0)
        return Sample(self.name, work, clients, (result["answered"] - result["refused"]) / elapsed, result["p50"],
                      result["p99"], result["refused"] + result["lost"])

    def add_lodgings(self, numbers):
        api, per_spot = self.api(), self.size.lodgings // self.size.spots
        return [api.add_lodging(self.spots[n // per_spot], n, UNITS, f"{(4000 + n * 37 % 20000) / 100:.2f}")
                for n in numbers]

    def book_until(self, goal):
        """It ends short of the goal if some were refused."""
        lengths = [self.log_length()]
        wrk = self.start_wrk("load", 256, PATIENCE, goal - lengths[0])
        while lengths[-1] < goal and lengths.count(lengths[-1]) < 60:
            time.sleep(0.25)
            lengths.append(self.log_length())
        wrk.send_signal(signal.SIGINT)
        if lengths[-1] == lengths[0]:
            raise RuntimeError("no booking was accepted while loading")
        return self.result_of(wrk)

    def add_catalogue(self):
        self.spots = self.api().add_spots(self.size.spots)
        numbers = range(self.size.lodgings)
        with ThreadPoolExecutor(32) as pool:
            shares = pool.map(self.add_lodgings, (numbers[first:first + 25] for first in numbers[::25]))
            self.lodgings = [lodging for share in shares for lodging in share]
        self.ids.write_text("".join([*(f"spot {each}\n" for each in self.spots),
                                     *(f"lodging {each}\n" for each in self.lodgings)]))

    def import_finished(self, goal):
        """Brings the finished stays up to that number. They are spread over all lodgings and the last five years."""
        api, last_day = self.api(), datetime.date.today() - datetime.timedelta(days=10)
        days = [str(last_day - datetime.timedelta(days=ago)) for ago in range(5 * 365)]
        first, share = self.finished, len(self.lodgings) / max(1, goal - self.finished)
        while self.finished < goal:
            numbers = range(self.finished, min(goal, self.finished + 500_000))
            # An import checks all the nights of its lodgings, so each file has as few lodgings as it can.
            rows = (f"R{n},{self.lodgings[int((n - first) * share)]},{random.choice(days)},{1 + n % 5},300,Guest\n"
                    for n in numbers)
            file = "reference,lodging,checkIn,nights,total,guest\n" + "".join(rows)
            path = "/imports/" + api.call("POST", "/imports/reservations", file.encode()).expect(202)["id"]
            wait_for("the import", lambda path=path: api.call("GET", path).body["state"] in ("done", "failed"), PATIENCE, 0.5)
            same(api.call("GET", path).body["report"]["created"], len(numbers))
            self.finished = numbers.stop
        self.catch_up()

    def measure_with_finished(self, count):
        self.import_finished(count)
        self.node.stop(signal.SIGTERM)
        self.node.start()
        seconds = timed(self.node.wait_until_ready, PATIENCE)
        time.sleep(2)
        return seconds, self.node.resident_bytes() / 1e6

    def measure_history(self):
        """Call it before any booking, so that nothing else hides what finished stays cost."""
        for figure, count in (("tenth", self.size.reservations // 10), ("all", self.size.reservations)):
            seconds, megabytes = self.measure_with_finished(count)
            self.figures.update({f"finished_{figure}_seconds": seconds, f"finished_{figure}_megabytes": megabytes})

    def load(self):
        self.add_catalogue()
        self.import_finished(self.size.finished)
        memory, goal = self.node.resident_bytes(), self.log_length() + self.size.reservations

        started, results = time.monotonic(), []
        while self.log_length() < goal:
            results.append(self.book_until(goal))
        self.figures["load_refused"] = sum(each["refused"] + each["lost"] for each in results)
        self.figures["load_slowest_ms"] = max(each["slowest"] for each in results)
        self.catch_up()
        self.figures["load_per_second"] = self.size.reservations / (time.monotonic() - started)
        time.sleep(2)
        for figure, peak in (("bytes_per_reservation", False), ("peak_bytes_per_reservation", True)):
            self.figures[figure] = (self.node.resident_bytes(peak) - memory) / self.size.reservations

    def measure_restarts(self):
        for figure, number in (("crash_restart_seconds", signal.SIGKILL), ("restart_seconds", signal.SIGTERM)):
            self.node.stop(number)
            self.node.start()
            self.figures[figure] = timed(self.node.wait_until_ready, PATIENCE)

    def measure_cold_reads(self):
        """Just after a restart: each spot's first search, which reads its lodgings too, and then its first report."""
        api = self.api()

        def read(path):
            api.call("GET", path).expect(200)

        for figure, path in (("cold_search_ms", f"/offers?adults=2&checkIn={YEAR}-03-10&checkOut={YEAR}-03-13"),
                             ("cold_report_ms", f"/reports/lodgings?from={YEAR}-06-10&to={YEAR}-09-07")):
            self.figures[figure] = 1000 * statistics.median(timed(read, f"{path}&spot={spot}") for spot in self.spots)

    def measure_one_client(self, seconds):
        self.figures["one_client_ms"] = self.measure("spread", 1, seconds).p50_ms

    def measure_visibility(self, peak, seconds):
        """From a booking's answer to the answer of a search that shows it."""
        api, guest = self.api(), self.api()
        lodging = api.add_lodging(self.spots[-1], self.size.lodgings, UNITS, "1.00")
        stay = {"checkIn": f"{YEAR + 1}-06-10", "checkOut": f"{YEAR + 1}-06-11"}
        search = f"/offers?spot={self.spots[-1]}&checkIn={stay['checkIn']}&checkOut={stay['checkOut']}"
        # The pause is long beside a booking's own time, so it sets the pace.
        pause_ms = 50
        wrk, waits = self.start_wrk("paced", round(peak / 2 * (pause_ms + 4) / 1000), seconds, pause_ms), []
        while wrk.poll() is None:
            guest.create("/reservations", {"lodgingId": lodging, **stay, "guests": {"adults": 1}, "contact": CONTACT})
            started = time.monotonic()
            left = guest.call("GET", search).expect(200)["items"][0]["options"][0]["unitsLeft"]
            waits.append(1000 * (time.monotonic() - started))
            if left != UNITS - len(waits):
                raise RuntimeError("a search did not show the booking before it")
            time.sleep(random.uniform(0, 0.02))
        result = self.result_of(wrk)
        self.figures["paced_per_second"] = (result["answered"] - result["refused"]) / result["seconds"]
        self.figures["visible_p99_ms"] = percentile(waits, 0.99)
        self.catch_up()

    def add_price_rules(self, lodgings):
        api = self.api()
        for lodging in lodgings:
            api.call("PATCH", f"/lodgings/{lodging}", PRICE_RULES).expect(200)

    def measure_price_rules(self, seconds):
        """Half the spots get the rules. The halves take turns, so that a slow spell of the machine falls on both."""
        half = len(self.spots) // 2
        ruled = self.lodgings[:half * len(self.lodgings) // len(self.spots)]
        with ThreadPoolExecutor(16) as pool:
            list(pool.map(self.add_price_rules, (ruled[first::16] for first in range(16))))
        self.catch_up()
        all_ids, rates = self.ids.read_text(), {"with": [], "without": []}
        for _ in range(8):
            for kind, spots in (("with", self.spots[:half]), ("without", self.spots[-half:])):
                self.ids.write_text("".join(f"spot {each}\n" for each in spots))
                rates[kind].append(self.measure("search", 64, max(1, seconds // 2)).per_second)
        self.ids.write_text(all_ids)
        for kind, each in rates.items():
            # The first turn fills the cache.
            self.figures[f"search_{kind}_rules_per_second"] = statistics.median(each[1:])

    def measure_rebuild(self):
        self.api().call("POST", "/projections/rebuild").expect(202)
        seconds = timed(self.catch_up, 0.1)
        self.figures["rebuild_per_second"] = self.log_length() / seconds

    def verify(self):
        verified = self.node.run("verify")
        if verified.returncode != 0:
            raise RuntimeError(f"posada verify failed:\n{verified.stdout}{verified.stderr}")
        self.figures["verified"] = "passed"
