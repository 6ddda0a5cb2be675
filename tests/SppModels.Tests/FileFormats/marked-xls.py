"""Writes marked.xls for WorkbookTests. It needs xlwt, and LibreOffice, which computes the formulas."""
import subprocess
import tempfile
from pathlib import Path

import xlwt

JOB = [["Part", "Length", "Width", "Qty"], ["Door", 900, 350, 4], ["Shelf", 520, 280, 7]]
STRUCK = xlwt.easyxf("font: struck_out on")
BOLD = xlwt.easyxf("font: bold on")


def add_sheet(name, last_row, struck_columns=()):
    sheet = book.add_sheet(name)
    for line, row in enumerate([*JOB, last_row]):
        for column, value in enumerate(row):
            is_struck = row is last_row and column in struck_columns
            sheet.write(line, column, value, STRUCK if is_struck else BOLD)


def formulas(*texts):
    return ["All", *map(xlwt.Formula, texts)]


book = xlwt.Workbook()
add_sheet("Struck row", ["Back", 800, 600, 1], range(4))
add_sheet("Struck number", ["Back", 800, 600, 1], [3])
add_sheet("Struck fraction", ["Back", 800, 600.125, 1], [2])
add_sheet("Struck text", ["Back", "800 mm", 600, 1], [1])
add_sheet("Struck formula", ["Back", 800, 600, xlwt.Formula("1+1")], [3])
add_sheet("Filled sums", formulas("SUM(B2:B3)", "SUM(C2:C3)", "SUM(D2:D3)"))
add_sheet("Single sums", formulas("SUM($B$2:$B$3)", "SUBTOTAL(109,C2:C3)", "SUBTOTAL(9,D2:D3)"))
add_sheet("No sums", formulas("SUM(B2:C2)", "SUM(B3:C3)", "MAX(D2:D3)"))
with tempfile.TemporaryDirectory() as folder:
    uncomputed = Path(folder) / "marked.xls"
    book.save(uncomputed)
    subprocess.run(["soffice", "--convert-to", "xls", "--outdir", Path(__file__).parent, uncomputed], check=True)
