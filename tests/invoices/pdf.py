"""Reads a PDF with Poppler, and holds its text to the invoice's JSON."""
import re
import subprocess
from collections import Counter
from decimal import Decimal

from rig.servers import same

WORDS = {
    "en": {"invoice": "Invoice", "credit": "Credit note", "exempt": "Exempt", "due": "Amount due",
           "paid": "Paid at the date of issue"},
    "es": {"invoice": "Factura", "credit": "Nota de crédito", "exempt": "Exento", "due": "Saldo a pagar",
           "paid": "Pagado a la fecha de emisión"},
}


def poppler(document, *command):
    run = subprocess.run(command, input=document, capture_output=True, check=True)
    same(run.stderr, b"")
    return run.stdout.decode()


def pages_of(document):
    """Each page's text, with single spaces, and without the marks that Poppler puts around right-to-left text."""
    text = poppler(document, "pdftotext", "-layout", "-", "-")
    return [re.sub(" +", " ", page) for page in re.sub("[\u202a-\u202c]", "", text).split("\f")[:-1]]


def fonts_of(document):
    rows = [row.split() for row in poppler(document, "pdffonts", "-").splitlines()[2:]]
    same({tuple(row[-5:-2]) for row in rows}, {("yes", "yes", "yes")})  # embedded, a subset, and mapped to Unicode
    return {row[0].split("+")[1].split("-")[0] for row in rows}


def check_pdf(document, invoice):
    """Returns the text of its pages."""
    words = WORDS[invoice["language"]]
    marks = str.maketrans(",.", ".," if invoice["language"] == "es" else ",.")

    def figure(amount):
        return f"{Decimal(amount):,}".translate(marks)

    def rate(percent):
        return words["exempt"] if percent is None else f"{percent:g}%".translate(marks)

    assert "(A4)" in poppler(document, "pdfinfo", "-")
    pages = pages_of(document)
    for page in pages:
        assert f"{words['credit' if invoice['reverses'] else 'invoice']} {invoice['number']}" in page, page

    billed = invoice["lines"] + [tax for tax in invoice["taxes"] if not tax["isVat"]]
    endings = [f"{rate(each['vatPercent'])} {figure(each['amount'])}" for each in billed]
    zero = Decimal(invoice["total"]) - Decimal(invoice["total"])
    for percent in {each["vatPercent"] for each in billed}:
        base = sum(Decimal(each["amount"]) for each in billed if each["vatPercent"] == percent)
        vat = sum(Decimal(tax["amount"]) for tax in invoice["taxes"] if tax["isVat"] and tax["vatPercent"] == percent)
        endings.append(f"{'' if percent is None else rate(percent)} {figure(base)} {figure(zero + vat)}")
    endings.append(f"Total {invoice['currency']} {figure(invoice['total'])}")
    if not invoice["reverses"]:
        endings.append(f"{words['paid']} {figure(invoice['paid'])}")
        due = Decimal(invoice["total"]) - Decimal(invoice["paid"])
        endings.append(f"{words['due']} {invoice['currency']} {figure(due)}")

    text = "".join(pages)
    for ending, count in Counter(endings).items():
        assert text.count(ending + "\n") >= count, f"{ending!r} is not in:\n{text}"
    for part in [invoice["seller"]["name"], invoice["seller"]["taxId"], (invoice["reverses"] or {}).get("number", "")]:
        assert part in text, f"{part!r} is not in:\n{text}"
    return pages
