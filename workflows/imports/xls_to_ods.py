"""Writes the Excel 97-2003 workbook on descriptor 3 as a flat OpenDocument spreadsheet. old_excel.cpp runs it."""

import io
import os
import re
import resource
import sys
from xml.sax.saxutils import escape, quoteattr

import xlrd

MAX_MEMORY = 2 << 30
NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff]")


def typed(book: xlrd.Book, cell: xlrd.sheet.Cell) -> tuple[str, str]:
    """The cell's attributes, and the text that it shows."""
    if cell.ctype == xlrd.XL_CELL_DATE and 61 <= cell.value <= 400_000:
        return f'value-type="date" date-value="{xlrd.xldate_as_datetime(cell.value, book.datemode).isoformat()}"', ""
    if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        # A spreadsheet shows 15 digits. A format such as 00000 is how it keeps a code's leading zeros.
        number = f"{cell.value:.15g}"
        style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        zeros = style.format_str if style and re.fullmatch("0+", style.format_str or "") else ""
        return f'value-type="float" value="{number}"', number.zfill(len(zeros))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "", "true" if cell.value else "false"
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return "", xlrd.error_text_from_code.get(cell.value, "#VALUE!")
    return "", NOT_IN_XML.sub("", cell.value)


def write_sheet(book: xlrd.Book, sheet: xlrd.sheet.Sheet) -> None:
    spans = {(top, left): bottom - top for top, bottom, left, _ in sheet.merged_cells}
    print(f'<table name={quoteattr(NOT_IN_XML.sub("", sheet.name))} style-name="{"hidden" if sheet.visibility else ""}">')
    for row in range(sheet.nrows):
        cells = []
        for column, cell in enumerate(sheet.row(row)):
            attributes, text = typed(book, cell)
            if (row, column) in spans:
                attributes += f' number-rows-spanned="{spans[row, column]}"'
            cells.append(f"<table-cell {attributes}><p>{escape(text)}</p></table-cell>")
        print(f"<table-row>{''.join(cells)}</table-row>")
    print("</table>")


def main() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (MAX_MEMORY, MAX_MEMORY))
    content = os.pread(3, os.fstat(3).st_size, 0)
    book = xlrd.open_workbook(file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    sys.stdout.reconfigure(encoding="utf-8")
    print('<document mimetype="application/vnd.oasis.opendocument.spreadsheet"><automatic-styles>'
          '<style name="hidden"><table-properties display="false"/></style></automatic-styles><body><spreadsheet>')
    for sheet in book.sheets():
        write_sheet(book, sheet)
    print("</spreadsheet></body></document>")


main()
