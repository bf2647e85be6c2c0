"""Compares Posada's folios with the stand-in's books."""

from decimal import Decimal


def in_books(stay):
    """Each payment with what is left of it, and the sum of unfinished refunds. A folio cannot hold another currency."""
    payments = [each for each in stay.payments() if not each.is_declined and each.currency == stay.inn.currency]
    return {"payments": sorted((each.id, each.amount, each.kept) for each in payments),
            "paid": sum(each.kept for each in payments), "pending": sum(each.refunded("pending") for each in payments)}


def in_folio(stay):
    folio = stay.folio()
    payments = [each for each in folio["lines"] if each["kind"] == "payment"]
    return {"payments": sorted((each["providerId"], Decimal(each["amount"]), Decimal(each["left"])) for each in payments),
            "paid": Decimal(folio["paid"]), "pending": sum(Decimal(each["amount"]) for each in folio["pendingRefunds"])}


def difference(stay):
    folio, books = in_folio(stay), in_books(stay)
    return folio != books and f"{stay.id} has {folio} in its folio, and {books} at {stay.inn.account.provider}"


def differences(inns):
    return [found for inn in inns for stay in inn.stays if (found := difference(stay))]
