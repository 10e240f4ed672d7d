"""Find the tables in a grid, wherever people have moved them and whatever they wrote around them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from gempacheck.etabs.grid import Grid, Rows
from gempacheck.etabs.headers import Header, fits, header_keys, match, titled_headers, untitled_headers
from gempacheck.etabs.numbers import is_blank, is_number
from gempacheck.etabs.result_tables import RESULT_TABLES
from gempacheck.etabs.schema import Schema, heading, title_in
from gempacheck.etabs.tables import HEADINGS, schema_titled
from gempacheck.etabs.units import Kind, is_unit

_SUMMARY = re.compile(
    r"\s*(?:(?:σ|∑|(?:grand |sub ?|berat |massa )?total\b|jumlah\b|catatan\b|keterangan\b).*"
    r"|(?:jml|sum|max|maks|maksimum|maximum|min|minimum|average|avg|rata-rata|rerata|notes?|sumber|source)\s*(?:[:=].*)?)",
    re.IGNORECASE | re.DOTALL,
)
_RESULTS = {schema.name for schema in RESULT_TABLES}
_TITLE_REACH = 8  # rows that may stand between a title and its header


@dataclass(eq=False)
class Block:
    """One copy of one table."""

    schema: Schema
    grid: Grid
    header_index: int
    columns: dict[str, int]
    headings: dict[str, str]
    units: dict[str, str]
    sure: bool
    has_unit_row: bool = False
    rows: list[Sequence[object]] = field(default_factory=list)
    indices: list[int] = field(default_factory=list)

    @property
    def numeric(self) -> list[str]:
        """The names of its columns that hold figures."""
        return [c.name for c in self.schema.columns if c.kind is not Kind.TEXT and c.name in self.columns]

    def cells(self, name: str) -> list[object]:
        position = self.columns[name]
        return [row[position] for row in self.rows]


def locate(grid: Grid) -> list[Block]:
    rows = _rectangular(grid.load())
    titles, candidates = _landmarks(rows)
    if grid.title and not titles:
        titles = {-1: {0: grid.title}}
    headers = list(_headers(grid, rows, titles, candidates))
    stops = [(index, set(cells)) for index, cells in titles.items()]
    stops += [(index, set(header.columns.values())) for index, header in headers]
    blocks = []
    for index, header in headers:
        if header.columns:
            span = set(range(min(header.columns.values()), max(header.columns.values()) + 1))
            end = min((stop for stop, columns in stops if stop > index and columns & span), default=len(rows))
            blocks.append(_block(grid, rows, header, index, end))
    return blocks


def _rectangular(rows: Rows) -> Rows:
    width = max(map(len, rows), default=0)
    return [row if len(row) == width else [*row, *[""] * (width - len(row))] for row in rows]


def _landmarks(rows: Rows) -> tuple[dict[int, dict[int, str]], list[int]]:
    """Titles by row and column, and the rows that hold at least two known headings."""
    words = {cell for cell in set().union(*rows) if isinstance(cell, str) and cell and cell[0] not in "-0123456789"}
    named = {cell: title for cell in words if (title := title_in(cell)) is not None}
    # A title that lost its `TABLE:` counts only alone on its row, since some are also the names of columns.
    bare = {cell for cell in words - named.keys() if len(cell) > 9 and schema_titled(cell)}
    known = {cell for cell in words if heading(cell)[0] in HEADINGS}
    marks = known | bare | named.keys()
    titles, candidates = {}, []
    for index, row in enumerate(rows):
        found = marks.intersection(row)
        if not found:
            continue
        if not found.isdisjoint(named):
            titles[index] = {at: named[cell] for at, cell in enumerate(row) if isinstance(cell, str) and cell in named}
        elif found & bare and sum(not is_blank(cell) for cell in row) == 1:
            titles[index] = {row.index(cell): str(cell) for cell in found}
        if len(found & known) > 1:
            candidates.append(index)
    return titles, candidates


def _headers(
    grid: Grid, rows: Rows, titles: dict[int, dict[int, str]], candidates: list[int]
) -> Iterator[tuple[int, Header]]:
    sheet_and_file = f"{grid.sheet} {grid.file.rsplit('/', 1)[-1]}"
    unused = dict(titles)
    for index in candidates:
        keys = header_keys(rows[index])
        title_row = next((row for row in range(index - 1, index - _TITLE_REACH, -1) if row in unused), None)
        if title_row is None:
            if 2 * sum(map(is_number, rows[index])) < len(keys) or "" in rows[index]:
                yield from ((index, header) for header in untitled_headers(keys, sheet_and_file))
            continue
        starts = sorted(unused[title_row])
        for start, end in zip(starts, [*starts[1:], len(rows[index])], strict=True):
            own = {at: key for at, key in keys.items() if (at >= start or start == starts[0]) and at < end}
            schema = schema_titled(unused[title_row][start])
            if schema is None:
                continue
            headers = titled_headers(schema, own, sheet_and_file)
            below = (row for row in candidates if index < row < title_row + _TITLE_REACH)
            if not fits(headers[0]) and any(fits(match(schema, header_keys(rows[row]))) for row in below):
                break
            if not fits(headers[0]):
                headers = untitled_headers(own, sheet_and_file) or headers
            yield from ((index, header) for header in headers)
        else:
            del unused[title_row]


def _block(grid: Grid, rows: Rows, header: Header, index: int, end: int) -> Block:
    schema, columns = header.schema, header.columns
    headings = {name: str(rows[index][at]).strip() for name, at in columns.items()}
    units = {name: heading(words)[1] for name, words in headings.items()}
    block = Block(schema, grid, index, columns, headings, units, header.sure)
    numeric = [columns[name] for name in block.numeric]
    own = list(columns.values())
    lead = columns.get(schema.columns[0].name, own[0])
    summaries = _summary_rows(rows, range(index + 1, end), header, lead)
    after_gap, usual = False, 0
    for at in range(index + 1, end):
        row = rows[at]
        if at in summaries:
            continue
        if not (block.rows and not after_gap and row[lead] != ""):
            filled = sum(not is_blank(row[position]) for position in own)
            has_figure = any(is_number(row[position]) for position in numeric)
            if not filled:
                after_gap = bool(block.rows)
                continue
            if not block.rows and not has_figure and _is_unit_row(row, lead, own):
                block.units |= {name: str(row[p]).strip() for name, p in columns.items() if not is_blank(row[p])}
                block.has_unit_row = True
                continue
            if after_gap and numeric and not has_figure and filled > 1:
                break  # the header of the user's own table
            if after_gap and schema.name in _RESULTS and (not has_figure or 2 * filled <= usual):
                continue  # the user's own notes and sums
            usual = usual or filled
        block.rows.append(row)
        block.indices.append(at)
    return block


def _summary_rows(rows: Rows, span: range, header: Header, lead: int) -> set[int]:
    """Rows labelled Total, Jumlah and the like. A load or a case may really have such a name."""
    leading = header.schema.columns[0].name
    if leading not in ("story", "mode", "step", "case"):
        return set()
    typed = header.columns.get("case_type") if leading == "case" else None
    found = set()
    for position in {lead} if leading == "story" else {lead, min(header.columns.values())}:
        if labels := {cell for cell in {rows[at][position] for at in span} if _SUMMARY.fullmatch(str(cell))}:
            found |= {
                at for at in span if rows[at][position] in labels and (typed is None or is_blank(rows[at][typed]))
            }
    return found


def _is_unit_row(row: Sequence[object], lead: int, own: list[int]) -> bool:
    cells = [str(row[position]) for position in own if position != lead]
    return is_blank(row[lead]) or heading(str(row[lead]))[0] in ("text", "satuan", "unit") or any(map(is_unit, cells))
