"""What goes wrong between Posada and one account."""

import math
import threading
from dataclasses import dataclass

EFFECTS = {
    "lose_request": "the connection is cut, and nothing is done",
    "lose_answer": "it is done, and the connection is cut",
    "busy": "503 from in front of the API, which keeps no record of it",
    "fail_before": "500, and nothing is done",
    "fail_after": "it is done, and answered 500",
    "hang_request": "nothing is done until `heal`",
    "hang_answer": "it is done, and not answered until `heal`",
    "slow_request": "it is done after a while",
    "slow_answer": "it is done, and answered after a while",
}


@dataclass
class Rule:
    effect: str
    match: str
    times: float


class Faults:
    """Nothing goes wrong but what `add` asks for."""

    def __init__(self):
        self.rules = []
        self.healed = threading.Event()

    def add(self, effect, match="", times=math.inf):
        if effect not in EFFECTS:
            raise KeyError(effect)
        self.healed.clear()
        self.rules.append(Rule(effect, match, times))

    def heal(self):
        self.rules = []
        self.healed.set()

    def effect_on(self, request):
        for rule in self.rules:
            if rule.times > 0 and request.matches(rule.match):
                rule.times -= 1
                return rule.effect

    def delays_of(self, _notice):
        """The seconds after which each copy of the notice is sent."""
        return [0]
