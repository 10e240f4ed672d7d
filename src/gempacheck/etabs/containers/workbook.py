"""Workbooks of every kind, through calamine, which never runs a macro."""

import io
from collections.abc import Callable
from functools import partial
from typing import TypeVar
from zipfile import ZipFile

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum

from gempacheck.errors import InputError
from gempacheck.etabs.containers.sheet_titles import large_sheet_titles
from gempacheck.etabs.grid import Grid, Rows
from gempacheck.text import text
from gempacheck.version import OWN_FILE_PROPERTY

T = TypeVar("T")


def is_own_report(archive: ZipFile) -> bool:
    part = "docProps/custom.xml"
    return part in archive.namelist() and f'"{OWN_FILE_PROPERTY}"'.encode() in archive.read(part)


def grids(file: str, data: bytes, archive: ZipFile | None) -> list[Grid]:
    titles = large_sheet_titles(file, archive) if archive else {}
    book = _guarded(file, lambda: CalamineWorkbook.from_filelike(io.BytesIO(data)))

    def load(sheet: str) -> Rows:
        return _guarded(file, lambda: book.get_sheet_by_name(sheet).to_python(skip_empty_area=False))

    sheets = [sheet.name for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    return [Grid(file, sheet, partial(load, sheet), title=titles.get(sheet)) for sheet in sheets]


def _guarded(file: str, action: Callable[[], T]) -> T:
    try:
        return action()
    except PasswordError:
        raise InputError(text("input.password", file=file)) from None
    except KeyboardInterrupt:
        raise
    except BaseException:  # a panic in the reader is not an Exception
        raise InputError(text("input.damaged", file=file)) from None
