"""Join the copies of one table. Rows that say the same count once; rows that disagree are never chosen between."""

import math
from collections.abc import Sequence

from gempacheck.etabs.schema import Columns, Schema
from gempacheck.etabs.units import Kind
from gempacheck.names import fold
from gempacheck.place import Place

Clashes = dict[str, tuple[Place, Place]]
WHOLE_TABLE = ""


def merge(schema: Schema, copies: Sequence[Columns]) -> tuple[Columns, Clashes]:
    """All rows, and two that disagree. A stale copy spoils the whole table; stale rows within one, only their case."""
    columns = {name: [cell for copy in copies for cell in copy[name]] for name in copies[0]}
    keys = list(zip(*(_comparable(columns[name]) for name in schema.keys), strict=True))
    if len(set(keys)) == len(keys):
        return columns, {}
    copy_of = [number for number, copy in enumerate(copies) for _ in copy["row"]]
    figures = [c.name for c in schema.columns if c.kind is not Kind.TEXT and not c.noisy and c.name in columns]
    first: dict[tuple[object, ...], int] = {}
    keep = []
    clashes: Clashes = {}
    for index, key in enumerate(keys):
        earlier = first.setdefault(key, index)
        if earlier == index:
            keep.append(index)
        elif not all(_agree(columns[name][earlier], columns[name][index]) for name in figures):
            keep.append(index)
            within = copy_of[earlier] == copy_of[index] and "case" in columns
            scope = fold(columns["case"][index]) if within else WHOLE_TABLE
            clashes.setdefault(scope, (_place(columns, earlier), _place(columns, index)))
        else:
            for name in figures:
                if math.isnan(columns[name][earlier]):
                    columns[name][earlier] = columns[name][index]
    return {name: [cells[index] for index in keep] for name, cells in columns.items()}, clashes


def _comparable(cells: list[object]) -> list[object]:
    same = {cell: fold(cell) if isinstance(cell, str) else cell if cell == cell else None for cell in set(cells)}
    return [same[cell] for cell in cells]


def _agree(first: float, second: float) -> bool:
    return math.isnan(first) or math.isnan(second) or math.isclose(first, second, rel_tol=1e-6, abs_tol=1e-12)


def _place(columns: Columns, index: int) -> Place:
    return Place(columns["file"][index], columns["sheet"][index], columns["row"][index])
