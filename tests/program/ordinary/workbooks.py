"""Saves the plans of the CSV file that is named, with one habit at a time, in each kind of workbook."""

import csv
import sys
from dataclasses import dataclass, field

import openpyxl
import xlwt
from odf import number, opendocument, style, table, text

LENGTHS = (1, 6, 8, 10)


@dataclass
class Sheet:
    rows: list
    hidden: tuple = ()
    # For the top cell of a merged column, how many rows it spans.
    spans: dict = field(default_factory=dict)
    # What a number format shows after each length.
    suffix: str = ""

    def cells(self):
        for r, row in enumerate(self.rows):
            for c, value in enumerate(row):
                yield r, c, value, bool(self.suffix) and r > 0 and c in LENGTHS


def xlsx(sheet, name):
    book = openpyxl.Workbook()
    page = book.active
    for r, c, value, has_suffix in sheet.cells():
        cell = page.cell(r + 1, c + 1, value)
        if has_suffix:
            cell.number_format = f'0" {sheet.suffix}"'
    for (r, c), span in sheet.spans.items():
        page.merge_cells(start_row=r + 1, end_row=r + span, start_column=c + 1, end_column=c + 1)
    for r in sheet.hidden:
        page.row_dimensions[r + 1].hidden = True
    book.save(name)


def xls(sheet, name):
    book = xlwt.Workbook()
    page = book.add_sheet("Plans", cell_overwrite_ok=True)
    formats = [xlwt.easyxf(), xlwt.easyxf(num_format_str=f'0" {sheet.suffix}"')]
    for r, c, value, has_suffix in sheet.cells():
        if value is not None:
            page.write(r, c, value, formats[has_suffix])
    for (r, c), span in sheet.spans.items():
        page.merge(r, r + span - 1, c, c)
    for r in sheet.hidden:
        page.row(r).hidden = True
    book.save(name)


def ods(sheet, name):
    book = opendocument.OpenDocumentSpreadsheet()
    shown = number.NumberStyle(name="N1")
    shown.addElement(number.Number(decimalplaces=0, minintegerdigits=1))
    shown.addElement(number.Text(text=f" {sheet.suffix}"))
    book.styles.addElement(shown)
    book.automaticstyles.addElement(style.Style(name="ce1", family="table-cell", datastylename="N1"))
    page = table.Table(name="Plans")
    rows = [table.TableRow(visibility="collapse" if r in sheet.hidden else "visible") for r in range(len(sheet.rows))]
    for r, c, value, has_suffix in sheet.cells():
        if value is None:
            is_covered = any(c == left and top < r < top + span for (top, left), span in sheet.spans.items())
            cell = table.CoveredTableCell() if is_covered else table.TableCell()
        else:
            cell = table.TableCell(valuetype="string") if isinstance(value, str) else table.TableCell(valuetype="float", value=value)
            cell.addElement(text.P(text=f"{value:.0f} {sheet.suffix}" if has_suffix else str(value)))
        if has_suffix:
            cell.setAttribute("stylename", "ce1")
        if (r, c) in sheet.spans:
            cell.setAttribute("numberrowsspanned", sheet.spans[r, c])
        rows[r].addElement(cell)
    for row in rows:
        page.addElement(row)
    book.spreadsheet.addElement(page)
    book.save(name)


def habits(header, trays):
    def scaled(by):
        return [[float(v) * by if c in LENGTHS else v for c, v in enumerate(row)] for row in trays]

    feet = scaled(1)
    yield "plain", Sheet([header] + feet)
    yield "capitals", Sheet([[v.upper() if isinstance(v, str) else v for v in row] for row in [header] + feet])
    yield "text", Sheet([[f" {v} " for v in row] for row in [header] + trays])
    yield "hidden", Sheet([header, feet[0], feet[3]] + feet[1:], hidden=(2,))
    yield "millimetres", Sheet([header] + scaled(304.8), suffix="mm")
    yield "inches", Sheet([header] + scaled(12), suffix="in")
    yield "title", Sheet([["Houses (dimensions in cm)"], [None], header] + scaled(30.48))
    yield "footnote", Sheet([header] + scaled(0.3048) + [[None], ["All lengths are in metres."]])
    yield "column", Sheet([header + ["Units"]] + [row + ["Meters"] for row in scaled(0.3048)])
    yield "sums", Sheet([header] + feet[:4] + [[None, 32.5]] + feet[4:7] + [["A2 Total", 30]] + feet[7:])
    runs = [(row, 1) for row in feet[:1]] + [(feet[1], 2)] + [(row, 1) for row in feet[3:7]] + [(feet[7], 3)]
    yield "counts", Sheet([header + ["Qty"]] + [row + [n] for row, n in runs + [(row, 1) for row in feet[10:]]])
    merged = [header] + [list(row) for row in feet]
    spans = {(1, 0): 4, (1, 2): 3, (8, 1): 3, (8, 8): 4}
    for (r, c), span in spans.items():
        for below in range(r + 1, r + span):
            merged[below][c] = None
    yield "merged", Sheet(merged, spans=spans)


with open(sys.argv[1], newline="") as file:
    header, *trays = csv.reader(file)
for habit, sheet in habits(header, trays):
    for save in (xlsx, xls, ods):
        save(sheet, f"{habit}.{save.__name__}")
        print(f"{habit}.{save.__name__}")
