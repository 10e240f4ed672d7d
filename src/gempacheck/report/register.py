"""The comment register: each finding under a stable id, with what people typed beside it in earlier reports."""

import io
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from gempacheck.errors import InputError
from gempacheck.report.layout import clause_of
from gempacheck.results import FAIL, NOT_CHECKED, WARN, Check, Results, Status
from gempacheck.storage import read_bytes
from gempacheck.text import LANGUAGES, catalogue, render, section

say = section("register")
OWN_COLUMNS = ("id", "state", "status", "clause", "finding", "action")
TYPED_COLUMNS = ("response", "decision")


@dataclass
class Entry:
    """One row. `typed` is by column: response, decision, or the heading of a column that a user added."""

    written: dict[str, str]
    typed: dict[str, object] = field(default_factory=dict)
    status: Status | None = None

    @property
    def id(self) -> str:
        return self.written.get("id", "")

    def cells(self, columns: Iterable[str]) -> list[object]:
        return [self.status if column == "status" and self.status else self.written.get(column) for column in columns]


def _in_any_language(name: str) -> set[str]:
    return {catalogue(language)[f"register.{name}"] for language in LANGUAGES}


def read_register(path: Path) -> list[Entry]:
    """The sheet is found by its headings, so it may have been renamed, sorted, or given more columns."""
    import openpyxl  # slow to import, and needed only when there is an earlier report

    data = read_bytes(path)
    keys = {heading: key for key in (*OWN_COLUMNS, *TYPED_COLUMNS) for heading in _in_any_language(key)}
    try:
        sheets = openpyxl.load_workbook(io.BytesIO(data), read_only=True).worksheets
        for sheet in sorted(sheets, key=lambda sheet: sheet.title not in _in_any_language("sheet")):
            rows: Iterator[Sequence[object]] = sheet.iter_rows(values_only=True)
            for _, header in zip(range(20), rows, strict=False):
                columns = [keys.get(str(cell).strip(), str(cell or "").strip()) for cell in header]
                if {"id", *TYPED_COLUMNS} <= set(columns):
                    return [entry for row in rows if (entry := _entry(columns, row))]
    except Exception:
        raise InputError(say("unreadable", file=str(path))) from None
    raise InputError(say("not_found", file=str(path)))


def _entry(columns: list[str], row: Sequence[object]) -> Entry | None:
    entry = Entry({})
    for index, cell in enumerate(row):
        column = columns[index] if index < len(columns) else ""
        if cell is None or cell == "":
            continue
        if column in OWN_COLUMNS:
            entry.written[column] = str(cell).strip()
        else:
            entry.typed[column if column and columns.index(column) == index else f"({index + 1})"] = cell
    return entry if entry.written or entry.typed else None


def _is_open(check: Check) -> bool:
    return check.status in (FAIL, WARN) or (check.status is NOT_CHECKED and check.core)


def _merged(earlier: Sequence[Entry]) -> dict[str, object]:
    """Where two reports hold different words for one cell, both are kept."""
    typed: dict[str, object] = {}
    for entry in earlier:
        for column, value in entry.typed.items():
            kept = typed.get(column)
            if kept is None or str(kept) in str(value):
                typed[column] = value
            elif str(value) not in str(kept):
                typed[column] = f"{kept}\n\n{value}"
    return typed


def build_register(results: Results, earlier: Sequence[list[Entry]]) -> list[Entry]:
    """`earlier` holds the registers to carry comments from. The first also says what was open before."""
    language = results.language
    by_id: dict[str, list[Entry]] = {}
    for entry in (entry for register in earlier for entry in register):
        by_id.setdefault(entry.id or repr(entry), []).append(entry)
    was_open = {
        entry.id
        for entry in (earlier[0] if earlier else [])
        if entry.written.get("state") not in _in_any_language("resolved")
    }
    entries = []
    for check in results.worst_first():
        before = by_id.pop(check.key, [])
        typed = _merged(before)
        if not (_is_open(check) or typed or check.key in was_open):
            continue
        # A finding is resolved by passing, never by losing its data.
        unsettled = check.status in (FAIL, WARN, NOT_CHECKED)
        state = "resolved" if not unsettled else "still_open" if check.key in was_open else "new"
        finding = check.finding
        evidence = [
            say("evidence", title=check.title, message=finding.message),
            *(finding.remarks if unsettled else []),
        ]
        words = {
            "id": check.key,
            "state": say(state),
            "status": check.status.word,
            "clause": clause_of(check),
            "finding": "\n".join(render(part, language) for part in evidence[:8]),
            "action": finding.action or (say("supply") if unsettled else ""),
        }
        entries.append(Entry({column: render(value, language) for column, value in words.items()}, typed, check.status))
    # Rows that a reviewer added, or whose check is no longer run, stay as they were.
    return entries + [Entry(before[0].written, _merged(before)) for before in by_id.values()]
