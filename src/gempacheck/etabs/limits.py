"""Sizes past which a file is refused at once. A whole-database export of a tall building stays well under them."""

from zipfile import ZipFile

from gempacheck.errors import InputError
from gempacheck.text import text

MEGABYTE = 2**20
FILE_BYTES = 1024 * MEGABYTE
UNPACKED_BYTES = 4096 * MEGABYTE
PACKING_RATIO = 200  # tables pack about 15 to 1
ARCHIVE_MEMBERS = 5000
ROWS = 5_000_000
SHEET_CELLS = 100_000_000
XML_DEPTH = 32


def enforce(file: str, what: str, found: float, limit: float) -> None:
    if found > limit:
        what_it_is = text(f"limit.{what}")
        raise InputError(text("input.over_limit", file=file, what=what_it_is, found=round(found), limit=round(limit)))


def enforce_archive(file: str, archive: ZipFile) -> None:
    members = archive.infolist()
    unpacked = sum(member.file_size for member in members)
    enforce(file, "members", len(members), ARCHIVE_MEMBERS)
    enforce(file, "unpacked", unpacked / MEGABYTE, UNPACKED_BYTES / MEGABYTE)
    if unpacked > 64 * MEGABYTE:
        enforce(file, "ratio", unpacked / max(1, sum(member.compress_size for member in members)), PACKING_RATIO)
