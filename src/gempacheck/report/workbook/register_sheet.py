"""The comment register. It has plain columns and no merged cells, so people can type, sort and filter."""

import datetime
from collections.abc import Sequence

from gempacheck.report.register import OWN_COLUMNS, TYPED_COLUMNS, Entry
from gempacheck.report.workbook.book import Book
from gempacheck.report.workbook.page import Item, Page
from gempacheck.text import section

say = section("register")
_WIDTHS = (140, 70, 80, 72, 360, 240, 210, 210)
_ADDED_WIDTH = 140


def write_register(book: Book, entries: Sequence[Entry]) -> None:
    added = list(dict.fromkeys(column for entry in entries for column in entry.typed if column not in TYPED_COLUMNS))
    page = Page(book, say("sheet"), [*_WIDTHS, *[_ADDED_WIDTH] * len(added)])
    page.paragraph(say("title"), "title")
    page.paragraph(say("how"), "small")
    page.repeat_next_row()
    page.add(*(Item(heading, 1, ("header", "box")) for heading in [*map(say, (*OWN_COLUMNS, *TYPED_COLUMNS)), *added]))
    page.sheet.freeze_panes(page.row, 1)
    for entry in entries:
        typed = [entry.typed.get(column) for column in (*TYPED_COLUMNS, *added)]
        page.add(
            *(Item(cell, 1, ("box", "top")) for cell in entry.cells(OWN_COLUMNS)),
            *(Item(None if value is None else str(value), 1, ("box", "top")) for value in typed),
            height=42,
        )
        for column, value in enumerate(typed, len(OWN_COLUMNS)):
            if not isinstance(value, str | None):
                is_date = isinstance(value, datetime.date | datetime.time)
                page.sheet.write(
                    page.row - 1, column, value, book.format("box", "top", "yyyy-mm-dd" if is_date else "General")
                )
    page.finish(landscape=True)
