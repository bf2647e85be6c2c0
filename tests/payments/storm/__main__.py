"""Guests pay deposits while nodes are killed and the providers lose, delay and repeat. In the end the folios must equal
the stand-in's books. The seed fixes each guest's story and the dice; how they interleave differs from run to run."""

import argparse
import collections
import contextlib
import random
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

from payments import judge
from payments.cluster import Cluster
from payments.conformance import check_requests
from payments.inn import Inn
from payments.stand_in.server import PROVIDERS
from payments.storm.stories import STORIES
from payments.storm.weather import Weather
from rig.servers import Rig, Stuck, same, wait_for

GUESTS_AT_ONCE = 20


def parse_arguments():
    parser = argparse.ArgumentParser(prog="python3 -m payments.storm", description=__doc__)
    parser.add_argument("program", metavar="POSADA")
    parser.add_argument("--payments", type=int, default=200)
    parser.add_argument("--kills", type=int, default=8)
    parser.add_argument("--seed", type=int, default=random.randrange(10**6))
    parser.add_argument("--logs", metavar="FOLDER", help="keep the servers' logs there")
    return parser.parse_args()


def open_inns(cluster, seed):
    inns = [Inn(cluster, provider, price=price) for provider in PROVIDERS for price in ("100", "87.35", "1234.55")]
    for number, inn in enumerate(inns):
        inn.account.faults = Weather(f"{seed} weather {number}")
    return inns


def visit(inns, dice):
    stay = dice.choice(inns).book()
    payment = stay.inn.account.pay(stay.open_page_at_last())
    return stay, dice.choice(STORIES)(stay, payment, dice)


def kill_along(cluster, visits, kills, dice):
    """The kills are spread over the visits, and each comes as a node asks a provider to do something."""
    requests = cluster.stand_in.requests

    def kill_after(count):
        wait_for("more guests", lambda: sum(each.done() for each in visits) >= count, 180)
        seen = len(requests)
        wait_for("a call", lambda: any(each.method == "POST" for each in requests[seen:])
                 or all(each.done() for each in visits), 180, 0.001)
        victims = dice.sample(cluster.nodes, dice.choice([1, 1, 2]))
        cluster.kill(victims)
        cluster.revive(victims)
        return len(victims)

    return sum(kill_after(len(visits) * number // (kills + 1)) for number in range(1, kills + 1))


def violation(stay, ending):
    found = stay.status(), Decimal(stay.folio()["paid"]), [each["kind"] for each in stay.problems()]
    return judge.difference(stay) or (found != ending and f"{stay.id} ends as {found}, and not as {ending}")


def violations_once_calm(inns, endings):
    """Refunds and polls may still be under way. Once none is, every stay is judged afresh."""
    waiting = list(endings)

    def is_calm():
        waiting[:] = [each for each in waiting if violation(*each)]
        return not waiting

    with contextlib.suppress(Stuck):
        wait_for("the books to agree", is_calm, pause=0.5)
    for inn in inns:
        inn.take_notices()
    return [found for each in endings if (found := violation(*each))]


def check_the_judge(endings):
    """A refund that Posada never hears of must show."""
    stay = next(stay for stay, (_, paid, problems) in endings if paid and not problems)
    stay.inn.account.courier.hold()
    stay.inn.account.refund(stay.payments()[0], "0.01")
    assert judge.difference(stay)


def run(rig, options):
    cluster = Cluster(rig, options.program)
    inns = open_inns(cluster, options.seed)
    with ThreadPoolExecutor(GUESTS_AT_ONCE) as pool:
        visits = [pool.submit(visit, inns, random.Random(f"{options.seed} {number}")) for number in range(options.payments)]
        killed = kill_along(cluster, visits, options.kills, random.Random(options.seed))
        endings = [each.result() for each in visits]
    violations = violations_once_calm(inns, endings)
    accounts = [inn.account for inn in inns]
    print(f"{sum(len(each.payments) for each in accounts)} payments, {sum(len(each.refunds) for each in accounts)} refunds,",
          f"{killed} nodes killed,", dict(sorted(sum((each.faults.tally for each in accounts), collections.Counter()).items())))
    same(violations[:20], [])
    cluster.verify()
    check_the_judge(endings)
    check_requests(rig, list(cluster.stand_in.requests))


def main():
    options = parse_arguments()
    print(f"Seed {options.seed}", flush=True)
    with Rig(options.logs) as rig:
        run(rig, options)
    print("The folios equal the books.")


main()
