"""The tables of one submission, each converted when it is first asked for."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, partial
from pathlib import Path

from gempacheck.errors import InputError
from gempacheck.etabs import units
from gempacheck.etabs.files import SourceFile, gather
from gempacheck.etabs.frames import convert, holds_text_numbers, text_marks
from gempacheck.etabs.grid import Grid
from gempacheck.etabs.locate import Block, locate
from gempacheck.etabs.merge import merge
from gempacheck.etabs.schema import Columns
from gempacheck.etabs.tables import SCHEMAS, schema_titled
from gempacheck.etabs.units import UnitSystem
from gempacheck.names import fold, nearest
from gempacheck.place import Place
from gempacheck.text import Text, section

say = section("input")


@dataclass(frozen=True)
class Options:
    units: UnitSystem | None = None  # for files that state none
    decimal: str | None = None
    choices: Mapping[str, str] = field(default_factory=dict)  # a table's title: the file or sheet to take it from


@dataclass(eq=False)
class Loaded:
    """Plain columns, which `gempacheck.read` gives as a frame. A check is done before pandas could be imported."""

    columns: Columns
    unknown_units: dict[str, Text]
    conflicts: dict[str, Text]  # by case, or for the whole table
    written_units: dict[str, str]


def is_named(place: Place, name: str) -> bool:
    """Whether a user's words name this file or sheet."""
    base = place.file.rsplit("/", 1)[-1]
    names = (place.file, base, Path(base).stem, place.sheet, place.table, f"{base}!{place.sheet}")
    return fold(name).replace("\\", "/") in map(fold, names)


class Export:
    def __init__(self, paths: Sequence[Path], options: Options | None = None) -> None:
        self.options = options or Options()
        self.notes: list[Text] = []
        self.files: list[SourceFile] = []
        self._blocks: dict[str, list[Block]] = defaultdict(list)
        self._waiting: dict[str, list[Grid]] = defaultdict(list)
        self._loaded: dict[str, Loaded | None] = {}
        passed_over = []
        for file in gather(paths):
            if sum([self._take(grid) for grid in file.grids]):
                self.files.append(file)
            elif file.named or file.complaint:
                passed_over.append(file.complaint or say("no_table_in", file=file.name))
                if file.named:
                    self.notes.append(say("passed_over", file=file.name))
        if not self.files:
            raise InputError(passed_over[0] if passed_over else say("no_table_in", file=[str(path) for path in paths]))
        self._choices = {self._table_of(title): name for title, name in self.options.choices.items()}

    def _take(self, grid: Grid) -> bool:
        if grid.title is None:
            return self._locate(grid)
        if schema := schema_titled(grid.title):
            self._waiting[schema.name].append(grid)
        return schema is not None

    def _locate(self, grid: Grid) -> bool:
        blocks = locate(grid)
        # Beside an ETABS table, a few columns with no title and no unit row are the user's own working.
        if any(block.sure for block in blocks):
            blocks = [block for block in blocks if block.sure or block.has_unit_row]
        for block in blocks:
            self._blocks[block.schema.name].append(block)
        return bool(blocks)

    @staticmethod
    def _table_of(title: str) -> str:
        schema = SCHEMAS.get(title) or schema_titled(title)
        if schema is None:
            raise InputError(
                say("unknown_table", name=title, nearest=nearest(title, (s.title for s in SCHEMAS.values())))
            )
        return schema.name

    def names(self) -> list[str]:
        """The tables found, empty ones too, without converting any."""
        return [name for name in SCHEMAS if self._blocks.get(name) or self._waiting.get(name)]

    def blocks(self, name: str) -> list[Block]:
        while self._waiting.get(name):
            self._locate(self._waiting[name].pop(0))
        return self._blocks.get(name, [])

    def load(self, name: str) -> Loaded | None:
        """None where the table is absent or empty."""
        if name not in self._loaded:
            self._loaded[name] = self._convert(name)
        return self._loaded[name]

    def _chosen(self, name: str) -> list[Block]:
        blocks = [block for block in self.blocks(name) if block.rows]
        if name in self._choices:
            chosen = [block for block in blocks if is_named(block.grid.place(0), self._choices[name])]
            if not chosen:
                found = [block.grid.label for block in blocks]
                raise InputError(
                    say("unknown_choice", table=SCHEMAS[name].title, name=self._choices[name], found=found)
                )
            self.notes.append(say("chosen", table=SCHEMAS[name].title, name=chosen[0].grid.label))
            return chosen
        own = [block for block in blocks if not block.sure and block.grid.sheet]
        if own and len(own) < len(blocks):
            self.notes += [say("own_table", place=b.grid.place(b.header_index), table=SCHEMAS[name].title) for b in own]
            blocks = [block for block in blocks if block not in own]
        # Tables were written by the run that gave the results; model text may be older or newer.
        return [block for block in blocks if not block.grid.from_model_text] or blocks

    def _convert(self, name: str) -> Loaded | None:
        schema, blocks = SCHEMAS[name], self._chosen(name)
        if not blocks:
            return None
        copies = []
        unknown: dict[str, Text] = {}
        for block in blocks:
            system, reason = self._system(block)
            converted = convert(block, system, cache(partial(self._decimal_mark, block)))
            copies.append(converted.columns)
            # Raw rows take most of the memory. They are needed again only to show a decimal mark, or the units.
            if name != "program_control" and (block.grid.decimal or not holds_text_numbers(block)):
                block.rows = []
            unknown |= converted.unknown_units
            if converted.used_system and reason:
                self.notes.append(reason)
        columns, clashes = merge(schema, copies)
        if not columns["row"]:
            return None
        conflicts = {
            scope: say("conflict", table=schema.title, first=first, second=second)
            for scope, (first, second) in clashes.items()
        }
        written = {column: unit for column, unit in blocks[0].units.items() if unit}
        return Loaded(columns, unknown, conflicts, written)

    def _system(self, block: Block) -> tuple[UnitSystem | None, Text | None]:
        """In a workbook, CurrUnits is often not the tables' units, so it serves only formats with no unit row."""
        own = self.program_units(block.grid.file) if block.grid.in_program_units else None
        given = self.options.units
        if own and given and str(own).lower() != str(given).lower():
            return given, say("units_overruled", file=block.grid.file, own=str(own), units=str(given))
        if own:
            return own, say("units_from_program", file=block.grid.file, units=str(own))
        return given, say("units_from_project", units=str(given))

    def program_units(self, file: str) -> UnitSystem | None:
        for block in self.blocks("program_control"):
            if block.grid.file == file and "units" in block.columns:
                return next(filter(None, (units.system_of(str(cell)) for cell in block.cells("units"))), None)
        return None

    def _decimal_mark(self, block: Block) -> str | None:
        """For a column that does not show it: the project's word; else what the table, or files like it, prove."""
        if self.options.decimal:
            return self.options.decimal
        grid, marks = block.grid, text_marks(block)
        if not marks and grid.decimal:
            return grid.decimal
        if not marks:
            blocks = (other for others in self._blocks.values() for other in others if not other.grid.decimal)
            marks = set().union(
                *(text_marks(other) for other in blocks if other.grid.usual_decimal == grid.usual_decimal)
            )
        if marks:
            return marks.pop() if len(marks) == 1 else None
        has_comma = any(isinstance(cell, str) and "," in cell for row in block.rows for cell in row)
        return grid.usual_decimal if has_comma == (grid.usual_decimal == ",") else None
