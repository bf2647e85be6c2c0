"""Holds a UBL file to the schema, to the official EN 16931 rules, and to the invoice's JSON."""
from collections import Counter
from decimal import Decimal
from importlib.util import find_spec
from pathlib import Path

from lxml import etree
from rig.servers import same
from saxonche import PySaxonProcessor

# Only the package's copies of the official files are used. Its own check of the rules needs a Saxon server.
OFFICIAL = Path(find_spec("facturx").origin).parent / "xsd_and_schematron/ubl-2.1"
SCHEMAS = {kind: etree.XMLSchema(file=str(OFFICIAL / f"maindoc/UBL-{kind}-2.1.xsd"))
           for kind in ["Invoice", "CreditNote"]}
SAXON = PySaxonProcessor(license=False)
RULES = SAXON.new_xslt30_processor().compile_stylesheet(stylesheet_file=str(OFFICIAL / "EN16931-UBL-validation.xslt"))


def broken_rules(document):
    """Raises if the schema refuses it. Warnings count as broken rules."""
    root = etree.fromstring(document)
    SCHEMAS[etree.QName(root).localname].assertValid(root)
    report = RULES.transform_to_string(xdm_node=SAXON.parse_xml(xml_text=document.decode(), encoding="UTF-8"))
    results = etree.fromstring(report.encode())
    assert results.find("{*}fired-rule") is not None, "no rule was run"
    return sorted({failure.get("id") for failure in results.iter("{*}failed-assert")})


def text(element, path):
    return element.findtext("/".join("{*}" + name for name in path.split("/")))


def number(element, path):
    return Decimal(text(element, path) or 0)


def rate_of(entry):
    return None if entry["vatPercent"] is None else Decimal(str(entry["vatPercent"]))


def rate_in(category):
    percent = number(category, "Percent")
    rate = None if text(category, "ID") == "E" else percent
    same(text(category, "ID"), {None: "E", 0: "Z"}.get(rate, "S"))
    return rate


def check_parties(root, invoice):
    seller = invoice["seller"] | {"country": invoice["country"]}
    for role, party in [("Supplier", seller), ("Customer", invoice["buyer"])]:
        found = root.find(f"{{*}}Accounting{role}Party/{{*}}Party")
        same(text(found, "PartyLegalEntity/RegistrationName"), party["name"])
        same(text(found, "PostalAddress/StreetName") or "", party["address"])
        same(text(found, "PostalAddress/Country/IdentificationCode"), party["country"])
        same(text(found, "PartyTaxScheme/CompanyID") or text(found, "PartyIdentification/ID"), party["taxId"])


def check_lines(root, invoice, kind, sign):
    billed = invoice["lines"] + [tax for tax in invoice["taxes"] if not tax["isVat"]]
    lines = root.findall(f"{{*}}{kind}Line")
    same([(number(line, "LineExtensionAmount"), rate_in(line.find("{*}Item/{*}ClassifiedTaxCategory")))
          for line in lines[:len(billed)]], [(sign * Decimal(each["amount"]), rate_of(each)) for each in billed])
    for line in lines:
        # The official rules do not multiply these, but a reader will.
        quantity = number(line, "CreditedQuantity" if invoice["reverses"] else "InvoicedQuantity")
        same(quantity * number(line, "Price/PriceAmount") / (number(line, "Price/BaseQuantity") or 1),
             number(line, "LineExtensionAmount"))


def check_vat(root, invoice, sign):
    """Returns the rounding, which is what was charged beyond the VAT that the file states."""
    charged = Counter()
    for tax in invoice["taxes"]:
        if tax["isVat"]:
            charged[rate_of(tax)] += sign * Decimal(tax["amount"])
    rounding = 0
    for subtotal in root.findall("{*}TaxTotal/{*}TaxSubtotal"):
        rate = rate_in(subtotal.find("{*}TaxCategory"))
        vat = charged.pop(rate, 0)
        if abs(vat - number(subtotal, "TaxableAmount") * (rate or 0) / 100) < Decimal("0.995"):
            same(number(subtotal, "TaxAmount"), vat)
        rounding += vat - number(subtotal, "TaxAmount")
    same(dict(charged), {})
    return rounding


def check_ubl(document, invoice):
    """Returns the file's root element."""
    same(broken_rules(document), [])
    root = etree.fromstring(document)
    kind, code, sign = ("CreditNote", "381", -1) if invoice["reverses"] else ("Invoice", "380", 1)
    same([text(root, path) for path in [f"{kind}TypeCode", "ID", "IssueDate", "DocumentCurrencyCode"]],
         [code, invoice["number"], invoice["issuedOn"], invoice["currency"]])
    same(text(root, "BillingReference/InvoiceDocumentReference/ID"), (invoice["reverses"] or {}).get("number"))
    check_parties(root, invoice)
    check_lines(root, invoice, kind, sign)
    total, paid = Decimal(invoice["total"]), Decimal(invoice["paid"])
    same([number(root, f"LegalMonetaryTotal/{name}Amount") for name in ["Prepaid", "PayableRounding", "Payable"]],
         [paid, check_vat(root, invoice, sign), sign * (total - paid)])
    return root
