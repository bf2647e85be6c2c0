"""Real servers on loopback, for the chaos test and the benchmark. Each is a child that ends with this process."""

import base64
import contextlib
import os
import random
import shutil
import signal
import socket
import subprocess
import tempfile
import time
from pathlib import Path

from rig.api import ADMIN, Api
from rig.relay import Relay

ROOT = Path(__file__).resolve().parents[2]
METRICS_TOKEN = "a token for this run"


class Stuck(Exception):
    """Something that had to happen did not, in time."""


def same(found, wanted):
    if found != wanted:
        raise AssertionError(f"expected {wanted!r}, and got {found!r}")


def wait_for(what, happened, seconds=90, pause=0.02):
    deadline = time.monotonic() + seconds
    while not (result := happened()):
        if time.monotonic() > deadline:
            raise Stuck(f"waited {seconds} s for {what}")
        time.sleep(pause)
    return result


_ports = iter(random.sample(range(20000, 32000), 1000))
_claims = contextlib.ExitStack()


def free_port():
    """One that stays free while its server restarts. It is below the range that the kernel hands to outgoing
    connections, and an abstract socket of its name keeps off the rigs that run beside this one."""
    for port in _ports:
        with contextlib.suppress(OSError), socket.create_server(("127.0.0.1", port)):
            _claims.enter_context(socket.socket(socket.AF_UNIX)).bind(f"\0posada port {port}")
            return port
    raise Stuck("no port is free")


def closed_url():
    """An address that refuses every connection: this process holds the port, and does not listen."""
    held = _claims.enter_context(socket.socket())
    held.bind(("127.0.0.1", 0))
    return f"http://127.0.0.1:{held.getsockname()[1]}"


# No test may reach a real payment provider.
NO_PROVIDERS = dict.fromkeys(["stripe_url", "mercado_pago_url"], closed_url())


class Server:
    death_signal = "KILL"

    def __init__(self, folder, name):
        self.folder = folder / name
        self.log = folder / f"{name}.log"
        self.name = name
        self.port = free_port()
        self.process = None

    def spawn(self, command, as_user=(), **options):
        with self.log.open("ab") as log:
            self.process = subprocess.Popen(
                ["setpriv", *as_user, "--pdeathsig", self.death_signal, *map(str, command)],
                stdin=subprocess.DEVNULL, stdout=log, stderr=log, start_new_session=True, **options)

    def send(self, number):
        self.process.send_signal(number)

    def stop(self, number=signal.SIGKILL):
        if self.process:
            self.send(number)
            return self.process.wait()

    def listens(self):
        self.check_alive()
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0

    def check_alive(self):
        if self.process.poll() is not None:
            raise Stuck(f"{self.name} has ended:\n{self.log.read_text()[-2000:]}")


class Postgres(Server):
    death_signal = "QUIT"
    programs = max(Path("/usr/lib/postgresql").glob("*/bin"), key=lambda path: int(path.parent.name))
    as_user = ("--reuid=postgres", "--regid=postgres", "--clear-groups") if os.geteuid() == 0 else ()

    def __init__(self, folder, settings):
        super().__init__(folder, "postgres")
        self.settings = [f"--{name}={value}" for name, value in settings.items()]
        self.folder.mkdir()
        if self.as_user:
            shutil.chown(self.folder, "postgres")
        self.spawn([self.programs / "initdb", self.folder, "--username=posada", "--auth=trust", "--encoding=UTF8",
                    "--no-locale", "--no-sync"], self.as_user, cwd="/")
        self.process.wait()
        self.variables = dict(os.environ)
        self.full_disk_flag = folder / "the disk is full"

    def start(self):
        self.spawn([self.programs / "postgres", "-D", self.folder, "-k", self.folder, f"--port={self.port}",
                    "--listen_addresses=", *self.settings], self.as_user, cwd="/", env=self.variables)
        ready = [self.programs / "pg_isready", "--quiet", "--dbname", self.url("postgres")]
        wait_for("PostgreSQL", lambda: self.check_alive() or subprocess.run(ready, check=False).returncode == 0)

    def stop(self, number=signal.SIGQUIT):
        """SIGQUIT is a crash: it writes nothing more, and recovers from its WAL."""
        return super().stop(number)

    def with_disk_that_can_fill(self):
        """Call it before `start`. The disk is full while `full_disk_flag` exists."""
        library = self.folder.parent / "full_disk.so"
        subprocess.run(["g++", "-shared", "-fPIC", "-o", library, ROOT / "tests/rig/full_disk.cpp"], check=True)
        self.variables.update(LD_PRELOAD=str(library), FULL_DISK_FLAG=str(self.full_disk_flag))
        return self

    def set_default(self, setting, value):
        """For every session, open or not. None restores the default."""
        change = f"RESET {setting}" if value is None else f"SET {setting} = '{value}'"
        self.psql("postgres", "-c", f"ALTER SYSTEM {change}", "-c", "SELECT pg_reload_conf()")

    def copy_to_standby(self):
        """The standby hears nothing more, and so falls behind."""
        self.standby = self.folder.with_name("standby")
        subprocess.run([self.programs / "pg_basebackup", "-d", self.url("postgres"), "-D", self.standby,
                        "--checkpoint=fast", "--no-sync"], check=True, stderr=subprocess.DEVNULL)
        subprocess.run(["chown", "-R", f"--reference={self.folder}", self.standby], check=True)
        for lock in self.standby.glob(".s.PGSQL*"):
            lock.unlink()

    def fail_over(self):
        """The server dies, and the standby takes its address."""
        self.stop()
        shutil.rmtree(self.folder)
        self.standby.rename(self.folder)
        self.start()

    def relay(self):
        return Relay(free_port(), f"{self.folder}/.s.PGSQL.{self.port}")

    def url(self, database):
        return f"host={self.folder} port={self.port} user=posada dbname={database}"

    def psql(self, database, *arguments):
        command = [self.programs / "psql", "-XqAt", "-v", "ON_ERROR_STOP=1", self.url(database), *arguments]
        return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout.strip()

    def dump(self, database):
        return subprocess.run([self.programs / "pg_dump", self.url(database)], check=True, stdout=subprocess.PIPE,
                              text=True).stdout

    def new_database(self, name):
        self.psql("postgres", "-c", f"CREATE DATABASE {name}")
        return self.url(name)


class Broker(Server):
    def __init__(self, folder, number, cluster):
        super().__init__(folder, f"broker{number}")
        self.number, self.cluster, self.controller_port = number, cluster, free_port()
        self.relay = None

    def start(self):
        ports = [f"{each.port}:{each.controller_port}" for each in self.cluster.brokers]
        self.spawn([ROOT / "scripts/lib/broker", self.folder, self.number, self.cluster.id, *ports],
                   env={**os.environ, "BROKER_ADVERTISED_PORT": str((self.relay or self).port)})


class Kafka:
    def __init__(self, folder, count):
        self.id = "A" + base64.b64encode(os.urandom(16), b"Pp").decode()[1:22]
        self.brokers = [Broker(folder, number + 1, self) for number in range(count)]
        self.addresses = ",".join(f"127.0.0.1:{broker.port}" for broker in self.brokers)

    def behind_relays(self, rig):
        """Call it before `start`. Clients and the other brokers then reach each broker through its relay."""
        for broker in self.brokers:
            broker.relay = rig.start(Relay(free_port(), broker.port))
        self.addresses = ",".join(f"127.0.0.1:{broker.relay.port}" for broker in self.brokers)
        return self

    def start(self):
        for broker in self.brokers:
            broker.start()
        wait_for("the brokers", lambda: all(broker.listens() for broker in self.brokers), seconds=240, pause=0.2)

    def stop(self):
        for broker in self.brokers:
            broker.stop()


class Node(Server):
    """A `posada serve`."""

    def __init__(self, folder, name, program, settings, default_limits=False):
        super().__init__(folder, name)
        self.program = program
        # Every client comes from one address.
        limits = {} if default_limits else {"bookings_per_minute": 0, "wrong_codes_per_minute": 0, "search_cost_per_minute": 0}
        inherited = {key: value for key, value in os.environ.items() if not key.startswith("POSADA_")}
        self.variables = {**inherited, **{"POSADA_" + key.upper(): str(value) for key, value in {
            "data": self.folder, "port": self.port, **NO_PROVIDERS,
            "admin_password": ADMIN["password"], "metrics_token": METRICS_TOKEN, **limits, **settings}.items()}}

    def start(self):
        self.spawn([self.program, "serve"], env=self.variables)

    def is_ready(self):
        self.check_alive()
        with contextlib.suppress(OSError):
            return Api(self.port, timeout=5).send("GET", "/readyz").status == 200

    def complaint(self):
        """Why it is not ready, or an empty text."""
        answer = Api(self.port).send("GET", "/readyz")
        return "" if answer.status == 200 else answer.body["detail"]

    def wait_until_ready(self, seconds=90):
        wait_for(f"{self.name} to be ready", self.is_ready, seconds)

    def run(self, *arguments):
        return subprocess.run([self.program, *arguments], env=self.variables, check=False, capture_output=True,
                              text=True)

    def metric(self, name):
        text = Api(self.port, METRICS_TOKEN).send("GET", "/metrics").text
        return next(float(line.split()[-1]) for line in text.splitlines() if line.startswith(name + " "))

    def resident_bytes(self, peak=False):
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return 1024 * int(status.split("VmHWM:" if peak else "VmRSS:")[1].split()[0])


class Rig(contextlib.ExitStack):
    """A scratch folder, and the servers in it."""

    def __init__(self, keep_logs_in=None):
        super().__init__()
        self.folder = Path(self.enter_context(tempfile.TemporaryDirectory(prefix="posada-")))
        self.folder.chmod(0o755)
        if keep_logs_in:
            self.callback(self.copy_logs, Path(keep_logs_in))

    def start(self, server):
        self.callback(server.stop)
        server.start()
        return server

    def start_posada(self, program, settings=None):
        """One node on a new database, once it is ready."""
        database = self.start(Postgres(self.folder, {"fsync": "off"})).new_database("posada")
        node = self.start(Node(self.folder, "node", Path(program).resolve(), {"database_url": database, **(settings or {})}))
        node.wait_until_ready()
        return node

    def copy_logs(self, target):
        target.mkdir(parents=True, exist_ok=True)
        for log in self.folder.glob("*.log"):
            shutil.copy(log, target)
