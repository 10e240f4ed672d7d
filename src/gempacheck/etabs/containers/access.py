"""Access databases, read in pure Python so that no driver is needed."""

import logging
import tempfile
from functools import partial
from pathlib import Path
from typing import Any

from gempacheck.errors import InputError
from gempacheck.etabs import limits
from gempacheck.etabs.grid import Grid, Rows
from gempacheck.text import text


def grids(file: str, data: bytes) -> list[Grid]:
    from access_parser import AccessParser  # slow to import, and most exports are workbooks

    logging.getLogger("access_parser").setLevel(logging.CRITICAL)
    try:
        if len(data) % 2048:
            raise ValueError("not a whole number of pages")
        with tempfile.TemporaryDirectory() as folder:
            copy = Path(folder) / "export.accdb"
            copy.write_bytes(data)
            database = AccessParser(str(copy))
        names = list(database.catalog)
    except Exception:
        raise InputError(text("input.damaged_or_locked", file=file)) from None
    return [Grid(file, name, partial(_rows, file, database, name), title=name, in_program_units=True) for name in names]


def _rows(file: str, database: Any, name: str) -> Rows:
    try:
        columns = database.parse_table(name)
        # The parser gives a text of no length for each column of an empty table.
        records = list(zip(*(cells or [] for cells in columns.values()), strict=True))
    except Exception:
        raise InputError(text("input.damaged_or_locked", file=file)) from None
    limits.enforce(file, "rows", len(records), limits.ROWS)
    return [list(columns), *(["" if cell is None else cell for cell in record] for record in records)]
