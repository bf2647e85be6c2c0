"""usage: python3 -m payments.scenarios POSADA [TEST...]

Paying online, against the stand-in. Each scenario runs for each provider, with lodgings and accounts of its own.
"""

import sys
import traceback
from concurrent.futures import ThreadPoolExecutor

from payments import judge
from payments.cluster import Cluster, eventually
from payments.conformance import check_requests
from payments.scenarios import accounts, notices, paying, refunds, restarts
from payments.scenarios.site import Site
from payments.stand_in.server import PROVIDERS
from rig.servers import Rig

# They mostly wait for Posada's next poll.
AT_ONCE = 12


def cases_in(modules, wanted):
    return [(test, provider) for module in modules for name, test in vars(module).items()
            if name.startswith("test_") and (not wanted or name in wanted)
            for provider in getattr(test, "providers", PROVIDERS)]


def passes(cluster, test, provider):
    site = Site(cluster, provider)
    try:
        test(site)
        eventually(lambda: judge.differences(site.judged), [])
    except Exception:  # noqa: BLE001
        print(f"{test.__name__} failed with {provider}:\n{traceback.format_exc()}", flush=True)
        return False
    return True


def main(program, *wanted):
    together, alone = cases_in([accounts, refunds, paying, notices], wanted), cases_in([restarts], wanted)
    if not together + alone:
        return "no test has that name"
    with Rig() as rig:
        cluster = Cluster(rig, program)
        with ThreadPoolExecutor(AT_ONCE) as pool:
            results = list(pool.map(lambda case: passes(cluster, *case), together))
        results += [passes(cluster, *case) for case in alone]
        print(f"{sum(results)} of {len(results)} scenarios passed.", flush=True)
        if not all(results):
            cluster.print_logs()
        cluster.verify()
        check_requests(rig, list(cluster.stand_in.requests))
    return int(not all(results))


sys.exit(main(*sys.argv[1:]) if len(sys.argv) > 1 else __doc__)
