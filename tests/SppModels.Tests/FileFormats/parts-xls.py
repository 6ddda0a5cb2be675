"""Writes parts.xls, the .xls workbook of WorkbookTests. It needs xlwt (Debian: python3-xlwt)."""
from pathlib import Path

import xlwt

HEADER = ["Part", "Length", "Width", "Qty", "Material"]
CENTIMETRES = xlwt.easyxf(num_format_str='0" cm"')


def add_sheet(book, name, rows):
    sheet = book.add_sheet(name)
    for line, row in enumerate([HEADER, *rows]):
        for column, value in enumerate(row):
            is_size = line > 0 and column in (1, 2)
            sheet.write(line, column, value, CENTIMETRES if is_size else xlwt.Style.default_style)
    return sheet


book = xlwt.Workbook()
parts = add_sheet(book, "Parts", [["Door", 90, 35, 4], ["Hidden", 10, 10, 1], ["Shelf", 52, 28, 7]])
parts.write_merge(1, 3, 4, 4, "Oak")
parts.row(2).hidden = True
broken = add_sheet(book, "Broken", [["Door", 90, 35]])
broken.row(1).set_cell_error(3, "#REF!")
add_sheet(book, "Unsaved", [["Door", 90, 35, xlwt.Formula("2+2")]])
sums = [xlwt.Formula(f"SUM({column}2:{column}3)") for column in "BCD"]
add_sheet(book, "Unsaved total", [["Door", 90, 35, 4], ["Shelf", 52, 28, 7], ["All", *sums]])
book.save(Path(__file__).with_name("parts.xls"))
