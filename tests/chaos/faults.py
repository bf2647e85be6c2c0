"""Clean deaths of the cluster's servers. Each fault ends with all of it running again."""

import json
import random
import signal
import subprocess
import time

from chaos.guests import FIRST_NIGHT, UNDECIDED
from rig.api import Api
from rig.servers import Stuck, wait_for

NO_LODGING = "00000000-0000-7000-8000-000000000000"


class Faults:
    def __init__(self, nodes, postgres, kafka, guests, probes, seed, patience):
        """`probes` has a lodging of unlimited rooms in each partition."""
        self.nodes, self.postgres, self.kafka, self.guests, self.probes = nodes, postgres, kafka, guests, probes
        self.dice = random.Random(seed)
        self.patience, self.exits, self.answer_times = patience, [], {}

    # Each returns for how many seconds some partition took no booking.

    def kill_owner(self):
        node = self.an_owner()
        node.stop(signal.SIGKILL)
        return self.outage(node, node.start)

    def stop_owner(self):
        node, started = self.an_owner(), time.monotonic()
        node.send(signal.SIGTERM)
        # It goes on writing until it hands over, so what counts is the slowest round of bookings meanwhile.
        rounds = []
        while node.process.poll() is None and time.monotonic() - started < 10:
            rounds.append(self.book_in_each_partition(node))
        self.exits.append(time.monotonic() - started)
        if node.process.poll() != 0:
            raise Stuck(f"{self.exits[-1]:.1f} s after SIGTERM, {node.name} has the exit status {node.process.poll()}")
        return max([*rounds, self.outage(node, node.start)])

    def freeze_owner(self):
        node = self.an_owner()
        node.send(signal.SIGSTOP)

        def thaw():
            # Its successor first sells rooms that the frozen one believes free.
            time.sleep(1.5)
            node.send(signal.SIGCONT)

        return self.outage(node, thaw)

    def kill_leading_broker(self):
        broker = self.a_leading_broker()
        broker.stop(signal.SIGKILL)
        return self.outage(None, broker.start)

    def kill_all_brokers(self):
        wait_for("the last hand-over to reach the read models", self.is_settled)
        started = time.monotonic()
        self.kafka.stop()
        try:
            self.expect("a booking without Kafka", ["unavailable", "outcome_unknown"], self.book)
            self.expect("a read without Kafka", ["ok"], self.read)
        finally:
            self.kafka.start()
        return self.outage(None, lambda: None, started, limit=180)

    def crash_postgres(self):
        started = time.monotonic()
        self.postgres.stop(signal.SIGQUIT)
        self.expect("a read without PostgreSQL", ["unavailable"], self.read)
        time.sleep(self.dice.uniform(0, 1))
        self.postgres.start()
        return self.outage(None, lambda: None, started)

    def read(self, api):
        return api.call("GET", "/lodgings")

    def book(self, api):
        """Of a lodging that does not exist, which only its writer could tell."""
        return api.call("POST", "/reservations", self.guests.booking(NO_LODGING, FIRST_NIGHT, 1).body)

    def expect(self, what, verdicts, ask):
        started = time.monotonic()
        verdict = ask(Api(self.dice.choice(self.nodes).port)).verdict
        self.answer_times[what] = max(self.answer_times.get(what, 0), time.monotonic() - started)
        if verdict not in verdicts:
            raise Stuck(f"{what} was answered {verdict}")

    def an_owner(self):
        owners = wait_for("an owner", lambda: [node for node in self.nodes if node.metric("posada_partitions_written")])
        return self.dice.choice(owners)

    def a_leading_broker(self):
        leader = self.dice.choice(wait_for("the replicas to be in sync", self.partitions_in_sync, 180, 0.5))["leader"]
        return self.kafka.brokers[leader - 1]

    def is_settled(self):
        """A node that has just taken a partition refuses reads until the read models have all that was in it."""
        return (all(node.metric("posada_partitions_written") == 1 for node in self.nodes)
                and all(self.read(Api(node.port)).verdict == "ok" for node in self.nodes))

    def partitions_in_sync(self):
        listing = subprocess.run(["kcat", "-LJ", "-b", self.kafka.addresses], check=False,
                                 capture_output=True, text=True).stdout
        topics = {topic["topic"]: topic["partitions"] for topic in json.loads(listing or "{}").get("topics", [])}
        every = [partition for partitions in topics.values() for partition in partitions]
        return all(len(each["isrs"]) == len(self.kafka.brokers) for each in every) and topics.get("posada.events")

    def book_in_each_partition(self, victim, limit=60):
        started, others = time.monotonic(), [node for node in self.nodes if node is not victim]
        for lodging in self.probes:
            wish = self.guests.booking(lodging, FIRST_NIGHT, 1)
            self.guests.pursue(wish, others, 15, self.dice, deadline=started + limit)
            if wish.verdict in UNDECIDED:
                raise Stuck(f"writes did not resume in {limit} s")
        return time.monotonic() - started

    def outage(self, victim, heal, started=None, limit=60):
        started = started or time.monotonic()
        try:
            self.book_in_each_partition(victim, limit)
            seconds = time.monotonic() - started
        finally:
            heal()
        time.sleep(self.dice.uniform(0.3, 1))
        for node in self.nodes:
            node.wait_until_ready(seconds=self.patience)
        return seconds
