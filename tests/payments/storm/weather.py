"""Faults by the throw of dice."""

import collections
import random

from payments.stand_in.faults import Faults

EFFECTS = ["lose_request", "lose_answer", "busy", "fail_before", "fail_after", "slow_request", "slow_answer"]
# Polling makes up for these. Posada learns of disputes, and of refunds made at the provider, only from notices.
MAY_BE_LOST = ("checkout.session.", "payment_intent.", "payment.created")


class Weather(Faults):
    def __init__(self, seed):
        super().__init__()
        self.dice, self.tally = random.Random(seed), collections.Counter()

    def effect_on(self, request):
        effect = self.dice.choice(EFFECTS) if self.dice.random() < 0.2 else None
        # Stripe would replay that 500 for a day, during which the refund rightly stays pending.
        if not effect or (effect, request.line) == ("fail_before", "POST /v1/refunds"):
            return None
        self.tally[effect] += 1
        return effect

    def delays_of(self, notice):
        copies = self.dice.choice([0, 1, 2, 3] if notice.type.startswith(MAY_BE_LOST) else [1, 2, 3])
        self.tally[f"notices sent {copies} times"] += 1
        return [self.dice.choice([0, 0, self.dice.uniform(0, 4)]) for _ in range(copies)]
