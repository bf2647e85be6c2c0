"""Two nodes that take the stand-in for both providers, and a client that outlasts their crashes."""

import contextlib
import itertools
import time
import uuid
from pathlib import Path

from payments.stand_in.server import StandIn
from rig.api import Api, PatientApi
from rig.servers import Node, Postgres, Stuck, same, wait_for


def eventually(read, wanted, seconds=60):
    try:
        wait_for(repr(wanted), lambda: read() == wanted, seconds, 0.1)
    except Stuck:
        same(read(), wanted)


class Cluster:
    def __init__(self, rig, program):
        self.folder = rig.folder
        self.stand_in = rig.start(StandIn())
        self.postgres = rig.start(Postgres(rig.folder, {"fsync": "off", "max_connections": 200}))
        settings = {"database_url": self.postgres.new_database("posada"), "partitions": 3,
                    "stripe_url": self.stand_in.url, "mercado_pago_url": self.stand_in.url}
        self.nodes = [rig.start(Node(rig.folder, f"node{number}", Path(program).resolve(), settings)) for number in (1, 2)]
        self.wait_until_ready()
        admin = PatientApi(self.nodes[0].port).log_in()
        self.token, self.spot = admin.token, admin.add_spots(1)[0]
        self.turns = itertools.cycle(self.nodes)

    def wait_until_ready(self):
        for node in self.nodes:
            node.wait_until_ready()

    def kill(self, nodes):
        for node in nodes:
            node.stop()

    def revive(self, nodes):
        for node in nodes:
            node.start()
        self.wait_until_ready()

    def call(self, method, path, body, token, headers):
        """Repeats it under one key, on each node in turn, until Posada itself is not the trouble."""
        headers, deadline = {"Idempotency-Key": str(uuid.uuid4()), **headers}, time.monotonic() + 90
        while time.monotonic() < deadline:
            api = Api(next(self.turns).port, token, timeout=60)
            with contextlib.suppress(OSError), contextlib.closing(api.connection):
                answer = api.call(method, path, body, headers)
                if answer.verdict not in ("unavailable", "outcome_unknown"):
                    return answer
            time.sleep(0.2)
        raise Stuck(f"{method} {path} was never answered")

    def as_admin(self, method, path):
        return self.call(method, path, None, self.token, {})

    def catch_up(self):
        def is_current():
            projections = self.as_admin("GET", "/projections").expect(200)["items"]
            return all(each["lag"] == 0 and not each["rebuilding"] for each in projections)

        wait_for("the projections", is_current, pause=0.1)

    def verify(self):
        self.catch_up()
        verified = self.nodes[0].run("verify")
        assert verified.returncode == 0, verified.stdout + verified.stderr

    def print_logs(self):
        for node in self.nodes:
            print(f"The log of {node.name} ends:\n{node.log.read_text()[-3000:]}")
