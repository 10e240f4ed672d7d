"""The workbooks that set several runs together: a comparison of two, and the register of a batch."""

from collections.abc import Sequence
from typing import NamedTuple

from gempacheck.quantity import Quantity
from gempacheck.report.comparison import Comparison
from gempacheck.report.style import Style
from gempacheck.report.workbook import blocks
from gempacheck.report.workbook.book import Book
from gempacheck.report.workbook.charts import Charts
from gempacheck.report.workbook.page import Item, Page
from gempacheck.results import Status
from gempacheck.text import section, text

say = section("compare")


def comparison_workbook(comparison: Comparison, language: str, style: Style) -> bytes:
    book = Book(" → ".join(comparison.names), language, style)
    page = Page(book, text("report.summary"))
    blocks.letterhead(page, say("title"), say("about"))
    for side, name, verdict in zip(("old", "new"), comparison.names, comparison.verdicts, strict=True):
        page.add(
            Item(text(f"measure.{side}"), 2, ("ruled", "bold")),
            Item(name, 8, ("ruled",)),
            Item(verdict, 2, ("ruled",)),
            height=20,
        )
    for table in comparison.overview.values():
        if table.rows:
            blocks.table(page, table, "", repeat=False)
        else:
            page.heading(table.title)
            page.paragraph(say("none"))
    page.finish()
    for part in comparison.profiles:
        page = Page(book, part.title)
        page.paragraph(part.title, "title")
        charts = Charts(page, part.charts)
        blocks.table(page, part.table, "")
        charts.draw()
        page.finish()
    return book.close()


class Submission(NamedTuple):
    """One line of a batch. It crosses between processes, so it holds only plain values."""

    name: str
    verdict: Status | None  # None where it could not be read
    counts: tuple[int, int, int] = (0, 0, 0)  # failed, to review, not checked
    findings: str = ""  # or why it could not be read
    report: str = ""  # relative to the register


def batch_workbook(submissions: Sequence[Submission], title: str, language: str, style: Style) -> bytes:
    book = Book(title, language, style)
    page = Page(book, text("batch.sheet"), (220, 110, 70, 70, 80, 640))
    page.paragraph(text("batch.title", folder=title), "title")
    page.repeat_next_row()
    statuses = (Status.FAIL, Status.WARN, Status.NOT_CHECKED)
    headings = [
        text("batch.submission"),
        text("batch.verdict"),
        *(status.word for status in statuses),
        text("report.finding"),
    ]
    page.add(*(Item(heading, 1, ("header",)) for heading in headings))
    page.sheet.autofilter(page.row - 1, 0, page.row - 1 + len(submissions), len(headings) - 1)
    for each in submissions:
        counts = [Quantity("member_count", float(count)) if each.verdict else None for count in each.counts]
        page.add(
            Item(each.name, 1, ("ruled",), link=f"external:{each.report}" if each.report else None),
            Item(each.verdict or text("batch.broken"), 1, ("ruled",) if each.verdict else ("ruled", "alarm", "centre")),
            *(Item(count, 1, ("ruled", "centre")) for count in counts),
            Item(each.findings, 1, ("ruled",)),
        )
    page.finish(landscape=True)
    return book.close()
