"""Reads the log straight from where it is stored, with none of Posada's code."""

import collections
import json
import subprocess


def events_in_table(postgres, database):
    bodies = postgres.psql(database, "-c", "SELECT body FROM log.events ORDER BY partition, position")
    return [json.loads(body) for body in bodies.splitlines()]


def events_in_topic(kafka):
    """Applies the filter of docs/events.md. Each command here has one event."""
    listing = subprocess.run(["kcat", "-CJeq", "-b", kafka.addresses, "-t", "posada.events"],
                             check=True, stdout=subprocess.PIPE, text=True, timeout=120).stdout
    claims, events = collections.defaultdict(lambda: (0, 0)), collections.defaultdict(list)
    for record in map(json.loads, listing.splitlines()):
        partition, headers = record["partition"], record["headers"]
        epoch, token, *place = map(int, headers[headers.index("posada-fence") + 1].split())
        if not place and epoch > claims[partition][0]:
            claims[partition] = (epoch, token)
        elif place and (epoch, token) == claims[partition] and place[0] == len(events[partition]):
            events[partition].append(json.loads(record["payload"]))
    return [event for partition in events.values() for event in partition]
