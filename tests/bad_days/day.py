"""The servers of one test, and what every test does with them."""

import datetime
import os
import signal
import uuid
from pathlib import Path

from rig.api import CONTACT, Api
from rig.servers import Node, Postgres, same, wait_for

SOON = datetime.date.today() + datetime.timedelta(days=30)


def holds(text, part):
    if part not in text:
        raise AssertionError(f"expected {part!r} in {text!r}")


class Day:
    def __init__(self, rig, program):
        self.rig, self.program = rig, Path(program).resolve()
        self.postgres = Postgres(rig.folder, {"fsync": "off"})
        self.url = None
        self.kafka = {"kafka_brokers": os.environ["POSADA_TEST_KAFKA"], "kafka_topic": f"bad-day-{uuid.uuid4()}"}

    def start_database(self):
        self.rig.start(self.postgres).new_database("posada")
        self.relay = self.rig.start(self.postgres.relay())
        self.url = f"postgresql://posada@127.0.0.1:{self.relay.port}/posada"

    def new_node(self, name="node", **settings):
        if not self.url:
            self.start_database()
        return Node(self.rig.folder, name, self.program, {"database_url": self.url, "room_nights_per_day": 0, **settings})

    def open(self, **settings):
        """Starts a node, with a lodging whose rooms never run out."""
        self.node = self.rig.start(self.new_node(**settings))
        self.node.wait_until_ready()
        self.token = Api(self.node.port).log_in().token
        self.spot = self.admin().add_spots(1)[0]
        self.lodging = self.admin().add_lodging(self.spot, 1, None)

    def restart(self, how=signal.SIGTERM):
        self.node.stop(how)
        self.node.start()
        self.node.wait_until_ready()

    def admin(self):
        return Api(self.node.port, self.token, timeout=60)

    def book(self, **fields):
        return Api(self.node.port, timeout=60).call("POST", "/reservations", {
            "lodgingId": self.lodging, "checkIn": str(SOON), "checkOut": str(SOON + datetime.timedelta(days=1)),
            "guests": {"adults": 1}, "contact": CONTACT, **fields})

    def reservation(self, made):
        def read():
            answer = self.admin().call("GET", f"/reservations/{made['id']}")
            return answer.status == 200 and answer.body

        return wait_for("the reservation", read)

    def sql(self, statement):
        return self.postgres.psql("posada", "-c", statement)

    def logged(self, text):
        return self.node.log.read_text().count(text)

    def complains(self, cause, part, logged=None):
        wait_for(f"/readyz to say {cause}", lambda: cause in self.node.complaint(), 45, 0.2)
        same(self.node.metric(f'posada_trouble{{part="{part}"}}'), 1)
        same(self.node.metric("posada_ready"), 0)
        holds(self.node.log.read_text(), logged or cause)

    def recovers(self):
        wait_for("a booking", lambda: self.book().status == 201, 60, 0.2)
        self.node.wait_until_ready()
        same(self.reservation(self.book().expect(201))["contact"], CONTACT)

    def verifies(self):
        verified = self.node.run("verify")
        same((verified.returncode, verified.stderr), (0, ""))
