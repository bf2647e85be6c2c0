"""Points generated requests at things that exist, so that they get past a 404 and reach the rules."""

import json
import os
import re

import schemathesis

REAL_IDS = json.loads(os.environ["REAL_IDS"])
UUID = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")


def with_real_id(name, value):
    if isinstance(value, list):
        return [with_real_id(name, each) for each in value]
    # Malformed ids stay as they are, and so do a quarter of the others.
    if isinstance(value, str) and UUID.fullmatch(value) and value[-1] not in "0123":
        return REAL_IDS.get(name, value)
    return value


@schemathesis.hook
def before_call(ctx, case, kwargs):
    if case.method == "DELETE":
        return
    for part in (case.path_parameters, case.query, case.body):
        if isinstance(part, dict):
            for name in REAL_IDS.keys() & part.keys():
                part[name] = with_real_id(name, part[name])
