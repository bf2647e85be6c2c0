"""The baseline: one stored procedure with row locks, driven by pgbench with no HTTP in front."""

import re
import subprocess
from pathlib import Path

from bench.figures import Sample, percentile

SCRIPTS = {"spread": ["book-spread.sql"], "hot": ["book-hot.sql"], "search": ["search.sql"], "report": ["report.sql"],
           "mixed": ["search.sql@95", "book-spread.sql@5"]}
FOLDER = Path(__file__).parent / "baseline"


class Plain:
    name = "baseline"
    clients = quick_clients = (2, 8, 64)

    def __init__(self, rig, postgres, size):
        self.postgres, self.scratch = postgres, rig.folder
        self.url = postgres.new_database("baseline")
        self.variables = [f"{name}={value}" for name, value in vars(size).items()]

    def load(self):
        self.postgres.psql("baseline", *(f"--set={each}" for each in self.variables), "-f", FOLDER / "schema.sql")

    def __enter__(self):
        return self

    def __exit__(self, *_):
        pass

    def measure(self, work, clients, seconds):
        command = [self.postgres.programs / "pgbench", "--no-vacuum", "--protocol=prepared", f"--client={clients}",
                   "--jobs=2", f"--time={seconds}", "--log", f"--log-prefix={self.scratch}/latency",
                   *(f"--define={each}" for each in self.variables),
                   *(f"--file={FOLDER / each}" for each in SCRIPTS[work])]
        printed = subprocess.run([*command, self.url], check=True, capture_output=True, text=True).stdout
        times = []
        for log in self.scratch.glob("latency.*"):
            times += [int(line.split()[2]) / 1000 for line in log.read_text().splitlines()]
            log.unlink()
        per_second = float(re.search(r"^tps = ([\d.]+)", printed, re.MULTILINE)[1])
        return Sample(self.name, work, clients, per_second, percentile(times, 0.5), percentile(times, 0.99))
