"""usage: tutorial.py POSADA

Follows docs/tutorial.md in a temporary folder. The page's first `sh` block starts the server, and the others run in
order in one bash. Each must print the `text` block that follows it, or nothing if none does.
"""

import difflib
import os
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from datetime import date
from pathlib import Path

PAGE = Path(__file__).resolve().parents[2] / "docs/tutorial.md"
URL_ON_PAGE = "http://127.0.0.1:8080"
END_OF_STEP = "--- end of step ---\n"
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
ID = re.compile(r"[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}")
DATE = re.compile(r"\d{4}-\d\d-\d\d")


@dataclass
class Step:
    commands: str
    output: str = ""


def steps_in(page):
    steps = []
    for language, text in BLOCK.findall(page):
        if language == "sh":
            steps.append(Step(text))
        elif language == "text" and len(steps) > 1 and not steps[-1].output:
            steps[-1].output = text
        else:
            sys.exit(f"this block is neither commands nor their output, so nothing would check it:\n{text}")
    return steps


def normalised(output):
    """Numbers the ids, and counts the dates from the first, so that only how they relate to each other is compared."""
    ids = ID.findall(output)
    output = ID.sub(lambda found: f"<id {ids.index(found[0])}>", output)
    dates = [date.fromisoformat(text) for text in DATE.findall(output)]
    output = DATE.sub(lambda found: f"<day {(date.fromisoformat(found[0]) - dates[0]).days}>", output)
    return [line.rstrip() for line in output.splitlines()]


def address_of(server):
    for line in server.stdout:
        if ready := re.match(r"Posada is ready at (http://[\d.:]+)", line):
            return ready[1]
    sys.exit("posada serve ended before it was ready")


def follow(steps, url, folder, environment):
    script = "".join(f"{step.commands}printf %s '{END_OF_STEP}'\n" for step in steps).replace(URL_ON_PAGE, url)
    shell = subprocess.run(
        ["bash", "-euo", "pipefail", "-c", script],
        cwd=folder, env=environment, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True, timeout=120,
        check=False)
    shown = normalised("".join(step.output + END_OF_STEP for step in steps))
    differences = list(difflib.unified_diff(shown, normalised(shell.stdout), "shown", "printed", lineterm=""))
    if shell.returncode != 0:
        differences.append(f"bash exited with {shell.returncode}")
    if differences:
        sys.exit("\n".join(differences))
    print(f"{len(steps)} steps print what {PAGE.name} shows")


def main(posada):
    serve, *steps = steps_in(PAGE.read_text(encoding="utf-8"))
    if not any(URL_ON_PAGE in step.commands for step in steps):
        sys.exit(f"the page does not name {URL_ON_PAGE}, so its commands cannot be pointed at the test's server")
    environment = {name: value for name, value in os.environ.items() if not name.startswith("POSADA_")}
    environment["PATH"] = f"{Path(posada).resolve().parent}{os.pathsep}{environment['PATH']}"
    with tempfile.TemporaryDirectory() as folder, subprocess.Popen(
        ["bash", "-c", f"exec env POSADA_PORT=0 POSADA_LOG_LEVEL=error {serve.commands}"],
        cwd=folder, env=environment, stdout=subprocess.PIPE, text=True,
    ) as server:
        try:
            follow(steps, address_of(server), folder, environment)
        finally:
            server.terminate()


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]) if len(sys.argv) == 2 else __doc__)
