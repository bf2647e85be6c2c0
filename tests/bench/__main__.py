"""Loads the same data into Posada and into a plain database, and measures them in turn. See docs/performance.md."""

import argparse
import dataclasses
import json
import os
import sys
import time
from concurrent.futures import ThreadPoolExecutor

from bench.areas import measure_areas
from bench.figures import WORKS, best_of, ratio_of, table
from bench.finding import measure_finding
from bench.forecast import measure_forecast
from bench.plain import Plain
from bench.posada import Posada
from rig.servers import ROOT, Kafka, Postgres, Rig, wait_for

# One server holds every system's database. Commits are durable, as they are by default.
POSTGRES_SETTINGS = {"shared_buffers": "2GB", "max_wal_size": "8GB", "max_connections": 200}
SYSTEMS = ("baseline", "embedded", "kafka")
STEPS = (*WORKS, "restart", "finished", "latency", "rules", "find", "forecast", "area", "rebuild", "verify")


@dataclasses.dataclass
class Size:
    spots: int
    lodgings: int
    reservations: int
    finished: int


def parse_arguments():
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("--quick", action="store_true", help="a tenth of the data, and shorter runs")
    parser.add_argument("--json", action="store_true", help="print the results as JSON")
    parser.add_argument("--spots", type=int, help="default: 100; with 1, all lodgings are in one spot")
    parser.add_argument("--lodgings", type=int, help="default: 10,000")
    parser.add_argument("--reservations", type=int, help="default: 1,000,000")
    parser.add_argument("--finished", type=int, default=0, help="how many finished stays to import before those")
    parser.add_argument("--seconds", type=int, help="for each run (default: 4)")
    parser.add_argument("--systems", nargs="+", choices=SYSTEMS, default=SYSTEMS)
    parser.add_argument("--steps", nargs="+", choices=STEPS, default=STEPS)
    parser.add_argument("--plot", metavar="FILE", help="draw throughput against clients, as SVG")
    parser.add_argument("--program", default=ROOT / "build/posada")
    options = parser.parse_args()
    part = 10 if options.quick else 1
    options.size = Size(options.spots or 100 // part, options.lodgings or 10_000 // part,
                        options.reservations or 1_000_000 // part, options.finished)
    options.seconds = options.seconds or (1 if options.quick else 4)
    if options.size.lodgings % options.size.spots:
        parser.error("--lodgings must be a multiple of --spots")
    return options


def say(text):
    print(time.strftime("%T"), text, file=sys.stderr, flush=True)


class Bench:
    def __init__(self, rig, options):
        self.rig, self.options, self.samples = rig, options, []
        self.postgres = rig.start(Postgres(rig.folder, POSTGRES_SETTINGS))
        self.kafka = rig.start(Kafka(rig.folder, 1)) if "kafka" in options.systems else None
        self.systems = [self.start_system(rig, name) for name in options.systems]
        self.posadas = [system for system in self.systems if isinstance(system, Posada)]

    def start_system(self, rig, name, **settings):
        if name == "baseline":
            return Plain(rig, self.postgres, self.options.size)
        settings.update(database_url=self.postgres.new_database(name))
        if name.startswith("kafka"):
            settings.update(kafka_brokers=self.kafka.addresses, kafka_topic=name)
        return Posada(rig, name, self.options.program, settings, self.options.size)

    def measure_history(self, posada):
        """On an installation of its own, which has only finished stays."""
        say(f"{posada.name}: importing finished stays")
        with self.start_system(self.rig, f"{posada.name}_history") as other:
            other.add_catalogue()
            other.measure_history()
        other.node.stop()
        posada.figures = {**other.figures, **posada.figures}

    def measure_forecast(self, posada):
        """On an installation of its own, which has one hotel with a tenth of the reservations."""
        say(f"{posada.name}: forecasting")
        with self.start_system(self.rig, f"{posada.name}_forecast") as other:
            posada.figures.update(measure_forecast(other, self.postgres, self.options.size.reservations // 10))
        other.node.stop()

    def measure_areas(self, posada):
        """On an installation of its own, which has ten times the lodgings, and a cache that holds them all."""
        say(f"{posada.name}: searching areas")
        with self.start_system(self.rig, f"{posada.name}_area", cache_megabytes=1500) as other:
            lodgings = 10 * self.options.size.lodgings
            posada.figures.update(measure_areas(other, self.postgres, lodgings, self.options.seconds))
        other.node.stop()

    def in_turn(self, systems):
        """None starts while PostgreSQL is still tidying up after another."""
        vacuuming = "SELECT count(*) FROM pg_stat_activity WHERE backend_type = 'autovacuum worker'"
        for system in systems:
            wait_for("autovacuum", lambda: self.postgres.psql("postgres", "-c", vacuuming) == "0", 3600, pause=0.5)
            with system:
                yield system

    def load(self):
        for system in self.in_turn(self.systems):
            say(f"{system.name}: loading")
            system.load()
            self.postgres.psql(system.name, "-c", "VACUUM ANALYZE")
        self.postgres.psql("postgres", "-c", "CHECKPOINT")

    def compare(self, work):
        for system in self.in_turn(self.systems):
            system.measure(work, 8, max(1, self.options.seconds // 2))  # to warm up
            for clients in system.quick_clients if self.options.quick else system.clients:
                self.samples.append(system.measure(work, clients, self.options.seconds))
                say(self.samples[-1])

    def run(self):
        steps, seconds = self.options.steps, self.options.seconds
        for posada in self.posadas if "forecast" in steps else []:
            self.measure_forecast(posada)
        for posada in self.posadas if "area" in steps else []:
            self.measure_areas(posada)
        if set(steps) <= {"forecast", "area"}:
            return
        self.load()
        for posada in self.in_turn(self.posadas if "restart" in steps else []):
            posada.measure_restarts()
            posada.measure_cold_reads()
        for posada in self.in_turn(self.posadas if "rebuild" in steps else []):
            say(f"{posada.name}: rebuilding")
            posada.measure_rebuild()
            self.postgres.psql(posada.name, "-c", "VACUUM")
        for work in (each for each in WORKS if each in steps):
            self.compare(work)
        for posada in self.in_turn(self.posadas if "latency" in steps else []):
            peak = best_of(self.samples).get(("spread", posada.name)) or posada.measure("spread", 256, seconds)
            posada.figures["cache_megabytes"] = posada.node.metric("posada_cache_bytes") / 1e6
            posada.measure_one_client(seconds)
            posada.measure_visibility(peak.per_second, 2 * seconds)
        for posada in self.in_turn(self.posadas if "rules" in steps and self.options.size.spots > 1 else []):
            say(f"{posada.name}: searching with plans and taxes")
            posada.measure_price_rules(seconds)
        for posada in self.in_turn(self.posadas if "find" in steps else []):
            say(f"{posada.name}: finding guests")
            measure_finding(posada)
        for posada in self.posadas if "finished" in steps else []:
            self.measure_history(posada)
        if "verify" in steps:
            say("verifying")
            with ThreadPoolExecutor() as pool:
                list(pool.map(Posada.verify, self.posadas))


def main():
    options = parse_arguments()
    with Rig() as rig:
        bench = Bench(rig, options)
        bench.run()
    figures, best = {posada.name: posada.figures for posada in bench.posadas}, best_of(bench.samples)
    if options.json:
        print(json.dumps({
            "size": vars(options.size), "cores": os.cpu_count(), "seconds": options.seconds, "figures": figures,
            "best": [{**vars(sample), "ratio": ratio_of(sample, best)} for sample in best.values()],
            "samples": [vars(sample) for sample in bench.samples]}, indent=1))
    else:
        print(table(bench.samples, figures))
    if options.plot:
        from bench.plot import draw
        draw(bench.samples, options.plot)


main()
