"""usage: python3 -m invoices POSADA

Issues invoices and credit notes. Each UBL file must pass the official EN 16931 rules, and it and the PDF must say what
the JSON says.
"""
import json
import random
import signal
import sys
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

from invoices.desk import SELLER, Desk, day
from invoices.pdf import check_pdf, fonts_of, pages_of
from invoices.ubl import broken_rules, text
from rig.servers import Rig, same

VAT = {"code": "vat", "name": "VAT", "percent": 10}
INCLUDED = VAT | {"included": True}
LEVY = {"code": "levy", "name": "Tourist tax", "amount": "2.75", "per": "person"}
BREAKFAST = {"code": "breakfast", "name": "Breakfast", "price": "9.99", "per": "person_night"}
NAMES = {
    "محمد عبد الرحمن": "NotoSansArabic",
    "דוד כהן": "NotoSansHebrew",
    "लक्ष्मी द्विवेदी": "NotoSansDevanagari",
    "สมชาย น้ำทิพย์": "NotoSansThai",
    "王小明 김민준": "NotoSansCJKsc",
    "முருகன்": "NotoSansTamil",
    "ኃይሌ": "NotoSansEthiopic",
    "Ωμέγα Жуков Nguyễn": "NotoSans",
    '<b>Inn & "Co"</b> &amp; {}': "NotoSans",
}


def check_included_vat_and_a_part_payment(desk):
    stay = desk.book("4500.00", taxes=[INCLUDED], language="es", currency="UYU", country="UY",
                     seller=SELLER | {"taxId": "210000000019"})
    desk.api.create(f"{stay}/payments", {"amount": "1000.00", "method": "cash"})
    issued = desk.issue_and_reverse(stay, country="AR", taxId="20-00000000-1")
    same((issued.categories, text(issued.ubl, "TaxTotal/TaxAmount")), (["S"], "818.18"))
    assert "Saldo a pagar UYU 8.000,00" in issued.pages[0]


def check_added_vat_at_several_rates(desk):
    taxes = [VAT | {"percent": 8.875}, VAT | {"code": "vat-food", "percent": 21, "on": ["breakfast"]}]
    stay = desk.book("199.00", taxes=taxes, extras=[BREAKFAST], booking={"extras": ["breakfast"]})
    desk.api.create(f"{stay}/charges", {"extra": "breakfast", "quantity": 3})
    same(desk.issue_and_reverse(stay, country="GR", taxId="EL000000000", address="").categories, ["S", "S"])


def check_a_visitor_is_exempt(desk):
    stay = desk.book("4500.00", taxes=[INCLUDED | {"residentsOnly": True}], booking={"residence": "BR"})
    issued = desk.issue_and_reverse(stay, country="BR")
    same((issued.categories, issued.json["total"]), (["E"], "8181.82"))


def check_levies_with_and_without_vat(desk):
    stay = desk.book(taxes=[LEVY, LEVY | {"code": "city", "name": "City tax"}, VAT | {"on": ["room", "levy"]}])
    issued = desk.issue_and_reverse(stay)
    same((issued.categories, text(issued.ubl, "TaxTotal/TaxAmount")), (["E", "S"], "21.10"))


def check_a_fee(desk):
    stay = desk.book(taxes=[INCLUDED], language="es")
    desk.api.call("PUT", f"{stay}/status", {"status": "cancelled", "description": "ill", "fee": "75.50"}).expect(200)
    issued = desk.issue_and_reverse(stay)
    same(issued.json["total"], "75.50")
    assert "Cargo por cancelación" in issued.pages[0]


def check_allowances(desk):
    stay = desk.book(taxes=[INCLUDED])
    desk.api.create(f"{stay}/charges", {"description": "Noise", "amount": "-20.00", "taxedAs": "room"})
    desk.api.create(f"{stay}/charges", {"description": "Goodwill", "amount": "-5.00"})
    same(desk.issue_and_reverse(stay).json["total"], "175.00")


def check_a_second_invoice_after_a_shortened_stay(desk):
    stay = desk.book(nights=5, taxes=[INCLUDED, LEVY])
    desk.issue(stay)
    desk.api.call("PATCH", stay, {"checkOut": day(3)}).expect(200)
    same(desk.issue_and_reverse(stay).json["total"], "-211.00")


def check_90_nights_state_the_vat_that_was_charged(desk):
    issued = desk.issue_and_reverse(desk.book("100.05", nights=90, taxes=[VAT]))
    # Ten percent of the base would be 900.45.
    same((text(issued.ubl, "TaxTotal/TaxAmount"), issued.rounding), ("900.90", 0))


def check_rounding_beyond_the_tolerance_is_stated_apart(desk):
    year = desk.issue_and_reverse(desk.book("100.05", nights=300, taxes=[VAT]))
    same((text(year.ubl, "TaxTotal/TaxAmount"), year.rounding), ("3001.50", Decimal("1.50")))
    yen = desk.issue_and_reverse(desk.book("12345", nights=90, taxes=[VAT], currency="JPY"))
    same((text(yen.ubl, "TaxTotal/TaxAmount"), yen.rounding), ("111105", 45))


def check_a_third_decimal_is_refused(desk):
    desk.issue_and_reverse(desk.book("30.500", taxes=[VAT], currency="KWD"))
    invoice = desk.invoice(desk.book("30.501", currency="KWD"))
    assert "two decimals" in json.loads(desk.fetch(invoice, "ubl", 400))["errors"]["format"][0]
    check_pdf(desk.fetch(invoice, "pdf"), invoice)


def check_an_erased_buyer(desk):
    stay = desk.book(invoiceYears=0)
    invoice = desk.invoice(stay)
    same(desk.api.call("DELETE", f"{stay}/contact").status, 204)
    assert "erased" in json.loads(desk.fetch(invoice, "ubl", 400))["errors"]["format"][0]
    [page] = check_pdf(desk.fetch(invoice, "pdf"), invoice)
    assert "have been erased" in page and invoice["buyer"]["name"] not in page


def check_the_rules_catch_a_wrong_file(desk):
    document = desk.fetch(desk.invoice(desk.book(taxes=[VAT])), "ubl")
    same(broken_rules(document.replace(b"220.00</cbc:PayableAmount>", b"220.01</cbc:PayableAmount>")), ["BR-CO-16"])
    assert "BR-CO-17" in broken_rules(document.replace(b">20.00<", b">22.00<"))


def check_names_in_many_scripts(desk):
    for name, font in NAMES.items():
        issued = desk.issue(desk.book(), name=name)
        assert name in issued.pages[0], f"{name} is not in:\n{issued.pages[0]}"
        same(fonts_of(desk.fetch(issued.json, "pdf")), {"NotoSans", font})
    japanese = desk.invoice(desk.book(), name="山田 さくら", country="JP")
    assert "NotoSansCJKjp" in fonts_of(desk.fetch(japanese, "pdf"))


def check_characters_that_cannot_be_shown(desk):
    invoice = desk.invoice(desk.book(), name="A\u0378B\uffffC")
    assert "A[U+0378]B[U+FFFF]C" in pages_of(desk.fetch(invoice, "pdf"))[0]
    document = desk.fetch(invoice, "ubl")
    same(broken_rules(document), [])
    assert "A\u0378B[U+FFFF]C" in document.decode()


def check_many_lines_and_long_names(desk):
    stay = desk.book()
    for count in range(1, 61):
        desk.api.create(f"{stay}/charges", {"description": f"Item{count} " + "long " * 15, "amount": f"{count}0000.01"})
    pages = desk.issue(stay, name="Z" * 200).pages
    assert len(pages) >= 3
    same("".join(pages).count("Z"), 200)
    for number, page in enumerate(pages, 1):
        assert f"Page {number} of {len(pages)}" in page
        assert "Description Dates" in page or "Item" not in page


def check_random_bills(desk):
    for seed in range(12):
        pick = random.Random(seed)
        currency, decimals = pick.choice([("EUR", 2), ("EUR", 2), ("JPY", 0)])

        def amount(most, pick=pick, decimals=decimals):
            return str(Decimal(pick.randint(1, most)).scaleb(-decimals))

        vat = VAT | {"percent": pick.choice([0, 5.5, 8.875, 10, 21]), "residentsOnly": pick.random() < 0.3}
        vat |= pick.choice([{"included": True, "on": ["room", "breakfast"]}, {"on": ["room", "levy"]}])
        stay = desk.book(amount(50000), pick.choice([1, 3, 30, 200]), language=pick.choice(["en", "es"]),
                         currency=currency, extras=[BREAKFAST | {"price": amount(2000)}],
                         taxes=[LEVY | {"amount": amount(500), "maxNights": 7}, vat],
                         booking={"extras": ["breakfast"], "residence": pick.choice(["ES", "FR"])})
        desk.api.create(f"{stay}/charges", {"extra": "breakfast", "quantity": pick.randint(1, 9)})
        desk.api.create(f"{stay}/charges", {"description": "Noise", "amount": "-" + amount(9000), "taxedAs": "room"})
        desk.api.create(f"{stay}/payments", {"amount": amount(90000), "method": "card"})
        desk.issue(stay)
        desk.api.call("PATCH", stay, {"checkOut": day(pick.choice([2, 90]))}).expect(200)
        desk.issue_and_reverse(stay)


def check_the_bytes_never_change(desk):
    invoice = desk.invoice(desk.book(taxes=[INCLUDED]), name=" ".join(NAMES))

    def documents(_=None):
        return desk.fetch(invoice, "pdf"), desk.fetch(invoice, "ubl")

    with ThreadPoolExecutor(4) as threads:
        [first] = set(threads.map(documents, range(8)))
    desk.node.stop(signal.SIGTERM)
    desk.node.variables.update(LANG="tr_TR.UTF-8", LANGUAGE="ja", TZ="Asia/Tokyo")
    desk.node.start()
    desk.node.wait_until_ready()
    assert documents() == first


def main(program):
    with Rig() as rig:
        node = rig.start_posada(program)
        for name, check in list(globals().items()):
            if name.startswith("check_") and check.__module__ == __name__:
                print(name, flush=True)
                check(Desk(node))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]) if len(sys.argv) == 2 else __doc__)
