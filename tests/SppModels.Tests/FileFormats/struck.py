"""Writes struck.xlsx and struck.xls for StrikeTests. It needs XlsxWriter, and LibreOffice for the second."""
import subprocess
from pathlib import Path

import xlsxwriter

JOB = [["Part", "Length", "Width", "Qty", "Status"], ["Door", 900, 350, 4], ["Shelf", 520, 280, 7, "open"]]
PATH = Path(__file__).with_name("struck.xlsx")

book = xlsxwriter.Workbook(PATH)
STRUCK = book.add_format({"font_strikeout": True})
BOLD = book.add_format({"bold": True})


def add_sheet(name):
    sheet = book.add_worksheet(name)
    for line, row in enumerate(JOB):
        sheet.write_row(line, 0, row)
    return sheet


def add_rule(name, style):
    add_sheet(name).conditional_format("A2:E9", {"type": "formula", "criteria": '=$E2="open"', "format": style})


# The texts before those that matter are too long for one record of an .xls file, in narrow and in wide characters.
notes = book.add_worksheet("Notes")
notes.write_column(0, 0, ["a" * 9000, "я" * 5000])
notes.hide()

add_sheet("Corrected size").write_rich_string("B3", "520", STRUCK, "5")
add_sheet("Corrected label").write_rich_string("A3", "Shelf", STRUCK, " top")
add_sheet("Bold unit").write_rich_string("B3", "520", BOLD, ".0")
add_sheet("Struck label").write("A3", "Shelf", STRUCK)
add_rule("Striking rule", STRUCK)
add_rule("Bold rule", BOLD)
book.worksheets()[1].activate()
book.close()
subprocess.run(["soffice", "--convert-to", "xls", "--outdir", PATH.parent, PATH], check=True)
