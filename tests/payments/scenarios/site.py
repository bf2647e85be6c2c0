"""What each scenario is given: a way to open lodgings with one provider."""

from payments.inn import Inn

# The calls of either provider, as patterns for faults.
OPEN_PAGE = "POST /(v1/checkout/sessions|checkout/preferences)$"
POLL_PAGE = r"GET /v1/(checkout/sessions/|payments/search)"
REFUND = "POST .*/refunds"


def only(provider):
    def mark(test):
        test.providers = [provider]
        return test

    return mark


class Site:
    def __init__(self, cluster, provider):
        self.cluster, self.provider = cluster, provider
        # Once the scenario is over, their folios must equal the books.
        self.judged = []

    def inn(self, is_judged=True, **fields):
        inn = Inn(self.cluster, self.provider, **fields)
        if is_judged:
            self.judged.append(inn)
        return inn
