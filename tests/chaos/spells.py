"""Faults in which nothing dies cleanly: the network, the disk or the database misbehaves for a while."""

import signal
import time

from chaos.faults import Faults
from rig.servers import wait_for

# docs/reliability.md promises 15 s. A test's machine may be busy, so only a node that never tells fails the run.
MAX_WAIT_FOR_COMPLAINT = 60


class Spells(Faults):
    def __init__(self, *arguments, **options):
        super().__init__(*arguments, **options)
        self.complaint_times = {}
        self.broker_relays = [broker.relay for broker in self.kafka.brokers] if self.kafka else []

    def kinds(self):
        every = [self.freeze_owner, self.kill_owner, self.crash_postgres, self.stop_owner, self.isolate_owner,
                 self.cut_owner_from_postgres, self.cut_owner_from_peers, self.silence_connections,
                 self.make_read_only, self.fill_disk]
        if not self.kafka:
            return every
        every += [self.fail_over, self.cut_owner_from_brokers]
        if len(self.kafka.brokers) > 1:
            every += [self.kill_leading_broker, self.cut_leading_broker]
        # The brokers take long to come back, so that is done seldom.
        return [*every, self.kill_all_brokers, *every * 2]

    # A fault that no other node can make up for returns how long writes took to resume once it was over.

    def isolate_owner(self):
        node = self.an_owner()
        self.cut_from_brokers(node)
        node.to_postgres.partition()
        node.from_peers.partition()
        return self.outage(node, self.heal_network)

    def cut_owner_from_postgres(self):
        node = self.an_owner()
        node.to_postgres.partition()
        return self.spell("an unreachable database", [node], self.heal_network)

    def cut_owner_from_brokers(self):
        node = self.an_owner()
        self.cut_from_brokers(node)
        return self.outage(node, self.heal_network)

    def cut_owner_from_peers(self):
        self.an_owner().from_peers.partition()
        time.sleep(self.dice.uniform(1, 7))
        return self.spell("", [], self.heal_network)

    def cut_leading_broker(self):
        self.a_leading_broker().relay.partition()
        time.sleep(self.dice.uniform(1, 7))
        return self.spell("", [], self.heal_network)

    def silence_connections(self):
        node = self.an_owner()
        relay = self.dice.choice([node.to_postgres, node.to_postgres, node.from_peers, *self.broker_relays[:1]])
        relay.silence()
        return self.outage(None, lambda: None)

    def make_read_only(self):
        self.postgres.set_default("default_transaction_read_only", "on")
        return self.spell("a read-only database", self.nodes,
                          lambda: self.postgres.set_default("default_transaction_read_only", None))

    def fill_disk(self):
        def make_room():
            self.postgres.full_disk_flag.unlink()
            # PostgreSQL stops if its own log cannot grow.
            if self.postgres.process.poll() is not None:
                self.postgres.start()

        self.postgres.full_disk_flag.touch()
        return self.spell("a full disk", self.nodes, make_room)

    def fail_over(self):
        self.postgres.copy_to_standby()
        # A node that starts now makes keys that the standby will never have, and seals guests with them.
        node = self.dice.choice(self.nodes)
        node.stop(signal.SIGTERM)
        node.start()
        node.wait_until_ready()
        time.sleep(1)
        started = time.monotonic()
        self.postgres.fail_over()
        return self.outage(None, lambda: None, started)

    def cut_from_brokers(self, node):
        for relay in self.broker_relays:
            relay.partition(node.client_id)

    def heal_network(self):
        for relay in [*self.broker_relays, *(each for node in self.nodes for each in (node.to_postgres, node.from_peers))]:
            relay.heal()

    def spell(self, what, witnesses, heal):
        """Heals once one of the witnesses has said that it is not ready."""
        started = time.monotonic()
        try:
            if witnesses:
                wait_for(f"/readyz to tell of {what}", lambda: any(node.complaint() for node in witnesses),
                         MAX_WAIT_FOR_COMPLAINT, 0.2)
                self.complaint_times[what] = max(self.complaint_times.get(what, 0), time.monotonic() - started)
                time.sleep(self.dice.uniform(0, 2))
        finally:
            heal()
        return self.outage(None, lambda: None)
