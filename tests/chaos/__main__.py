"""Three nodes and real brokers, with guests racing for rooms while things break. See docs/reliability.md."""

import argparse
import collections
import itertools
import json
import random
import signal
import statistics
import sys
import time

from chaos import desk, judge, stored
from chaos.guests import UNDECIDED, UNITS, Guests
from chaos.network import RelayedNode
from chaos.spells import Spells
from rig.api import Api, PatientApi
from rig.servers import ROOT, Kafka, Postgres, Rig, Stuck, wait_for

PARTITIONS = 3


def parse_arguments():
    parser = argparse.ArgumentParser(prog="scripts/chaos", description=__doc__)
    parser.add_argument("--faults", type=int, default=100, help="how many (default: 100)")
    parser.add_argument("--only", metavar="FAULT", action="append", help="such as kill_owner; repeatable")
    parser.add_argument("--brokers", type=int, default=3, choices=[1, 3])
    parser.add_argument("--embedded", action="store_true", help="keep the log in PostgreSQL")
    parser.add_argument("--flaw", choices=["no_fencing", "answer_before_append"], help="run a broken test build")
    parser.add_argument("--runs", type=int, default=1, help="start afresh this often, or until a booking is lost or "
                        "a room is sold twice; whether a flaw shows in one run is a matter of timing")
    parser.add_argument("--seed", type=int, default=random.randrange(10**6), help="picks victims and stays")
    parser.add_argument("--build", default=ROOT / "build", help="the build folder")
    parser.add_argument("--logs", metavar="FOLDER", help="keep the servers' logs there")
    return parser.parse_args()


def lodging_in_each_partition(admin, spot, units):
    found = {}
    for number in itertools.count():
        lodging = admin.add_lodging(spot, number, units)
        found[int(lodging[15:18], 16) % PARTITIONS] = lodging
        if len(found) == PARTITIONS:
            return list(found.values())


def start_cluster(rig, options):
    postgres = rig.start(Postgres(rig.folder, {"max_connections": 300}).with_disk_that_can_fill())
    postgres.new_database("chaos")
    settings = {"partitions": PARTITIONS, "flaw": options.flaw or "none", "room_nights_per_day": 0}
    kafka = None if options.embedded else rig.start(Kafka(rig.folder, options.brokers).behind_relays(rig))
    if kafka:
        settings["kafka_brokers"] = kafka.addresses
    nodes = [RelayedNode(rig, f"node{number}", f"{options.build}/posada", settings, postgres) for number in (1, 2, 3)]
    # A hand-over can leave void records. A flawed build would count them, and never agree with the checkpoints that
    # the sound one has made. So one node alone sets up for it.
    start_all(rig, nodes[:1] if options.flaw else nodes)
    return nodes, postgres, kafka


def start_all(rig, nodes):
    for node in nodes:
        rig.start(node)
    for node in nodes:
        node.wait_until_ready()


def restart_as(program, rig, nodes):
    nodes[0].stop(signal.SIGTERM)
    for node in nodes:
        node.program = program
    start_all(rig, nodes)


def inflict(faults, options):
    outages = collections.defaultdict(list)
    kinds = [(fault.__name__, fault) for fault in faults.kinds() if not options.only or fault.__name__ in options.only]
    time.sleep(1)
    for number, (name, fault) in zip(range(options.faults), itertools.cycle(kinds)):
        # Otherwise a complaint about the last fault would count for this one.
        for node in faults.nodes:
            node.wait_until_ready()
        outages[name].append(fault())
        print(f"{number + 1:4} {name:26} writes resumed after {outages[name][-1]:.1f} s", flush=True)
    return outages


def compare_with_rebuild(node, token):
    """`posada verify` replays the log into new tables, and compares the live ones with those."""
    wait_for("the projections", Api(node.port, token).caught_up)
    verified = node.run("verify", "--json")
    if not verified.stdout:
        raise Stuck(verified.stderr.strip())
    return json.loads(verified.stdout)["faults"]


def summarise(outages, faults, wishes):
    for name, seconds in outages.items():
        print(f"{name:26} {len(seconds):3} times: writes resumed after {statistics.median(seconds):.1f} s (median), "
              f"{max(seconds):.1f} s (worst)")
    if faults.exits:
        print(f"The slowest exit after SIGTERM took {max(faults.exits):.1f} s.")
    for what, seconds in faults.complaint_times.items():
        print(f"/readyz told of {what} after {seconds:.1f} s at worst.")
    for what, seconds in faults.answer_times.items():
        print(f"The slowest answer to {what} took {seconds:.2f} s.")
    print("Outcomes:", dict(collections.Counter(f"{wish.method} {wish.verdict}" for wish in wishes)))
    print("Repeated after:", dict(collections.Counter(each.verdict for wish in wishes for each in wish.attempts[:-1])))


def run(rig, options):
    nodes, postgres, kafka = start_cluster(rig, options)
    admin = PatientApi(nodes[0].port).log_in()
    spot = admin.add_spots(1)[0]
    scarce = [each for _ in range(2) for each in lodging_in_each_partition(admin, spot, UNITS)]
    probes = lodging_in_each_partition(admin, spot, None)
    with_desks = lodging_in_each_partition(admin, spot, UNITS)
    stays = desk.open_desks(admin, with_desks)
    if options.flaw:
        restart_as(f"{options.build}/posada_flawed", rig, nodes)

    guests = Guests(nodes, scarce, options.seed)
    clerks = desk.Clerks(nodes, stays, options.seed, admin.token)
    faults = Spells(nodes, postgres, kafka, guests, probes, options.seed, patience=5 if options.flaw else 90)
    outages, stuck = {}, []
    try:
        outages = inflict(faults, options)
    except Stuck as error:
        stuck.append(str(error))
    clerks.stopping.set()
    guests.stop(5 if options.flaw else 60)
    clerks.stop(0 if options.flaw else 60)
    if any(wish.verdict in UNDECIDED for wish in guests.wishes + clerks.wishes):
        stuck.append("some guests or clerks never got an answer")
    summarise(outages, faults, guests.wishes + clerks.wishes)

    events = stored.events_in_topic(kafka) if kafka else stored.events_in_table(postgres, "chaos")
    print(f"The log has {len(events)} events.")
    at_desks = [event for event in events if event["data"].get("lodgingId") in with_desks]
    elsewhere = [event for event in events if event["data"].get("lodgingId") not in with_desks]
    violations = [*judge.violations(guests.wishes, scarce, elsewhere), *guests.stale_reads,
                  *desk.violations(clerks.wishes, at_desks)]
    try:
        violations += [] if violations else compare_with_rebuild(nodes[0], admin.token)
        violations += [] if violations else judge.check_guests(guests.wishes, Api(nodes[0].port, admin.token))
        violations += [] if violations else desk.check_invoices_unchanged(clerks.wishes, Api(nodes[0].port, admin.token))
    except Stuck as error:
        stuck.append(str(error))
    return violations, stuck


def main():
    options, failed = parse_arguments(), False
    for _ in range(options.runs):
        print(f"Seed {options.seed}", flush=True)
        with Rig(options.logs) as rig:
            violations, stuck = run(rig, options)
        for violation in sorted(violations, key=judge.is_grave, reverse=True)[:20]:
            print("violation:", violation)
        for reason in stuck:
            print("stuck:", reason)
        failed = failed or bool(violations or stuck)
        if any(map(judge.is_grave, violations)):
            break
        options.seed += 1
    print("Failed." if failed else "Clean.")
    return int(failed)


sys.exit(main())
