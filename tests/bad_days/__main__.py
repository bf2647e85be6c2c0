"""An operator's bad days, each against a real Posada. See docs/reliability.md.

usage: python3 -m bad_days POSADA [TEST...]
"""

import sys
import time

from bad_days import brokers, database, machine
from bad_days.day import Day
from rig.servers import Rig

program, wanted = sys.argv[1], sys.argv[2:]
tests = [test for module in (database, brokers, machine) for name, test in vars(module).items()
         if name.startswith("test_") and (not wanted or name in wanted)]
if not tests:
    sys.exit("no test has that name")
for test in tests:
    started = time.monotonic()
    with Rig() as rig:
        try:
            test(Day(rig, program))
        except Exception:
            for log in rig.folder.glob("node*.log"):
                print(log.read_text()[-4000:])
            raise
    print(f"{test.__name__}: passed in {time.monotonic() - started:.0f} s", flush=True)
