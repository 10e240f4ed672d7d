"""Write the files of one check run. Everything is made first, so a failure leaves earlier files whole."""

import io
import zipfile
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from gempacheck.errors import InputError
from gempacheck.etabs.containers.workbook import is_own_report
from gempacheck.etabs.files import SourceFile
from gempacheck.report.register import Entry, build_register, read_register
from gempacheck.report.style import Style, load_style
from gempacheck.report.workbook.check_report import check_workbook
from gempacheck.results import Results
from gempacheck.storage import file_stem, read_bytes, refuse_if_open, write_whole
from gempacheck.text import text

EARLIER_FOLDER = "earlier-reports"


@dataclass(frozen=True)
class Wanted:
    folder: Path
    html: bool = False
    figures: bool = False
    annotate: bool = False
    previous: Path | None = None
    style: Path | None = None


def write_outputs(results: Results, sources: Sequence[SourceFile], wanted: Wanted) -> list[Path]:
    """The files written, the workbook first."""
    stem, style = f"{file_stem(results.name)}-gempacheck", load_style(wanted.style)
    workbook = wanted.folder / f"{stem}.xlsx"
    refuse_if_open(workbook)
    earlier = [read_register(wanted.previous)] if wanted.previous else []
    files = {workbook: check_workbook(results, build_register(results, earlier + _own_register(workbook)), style)}
    if wanted.html:
        from gempacheck.report.html import html_page

        files[wanted.folder / f"{stem}.html"] = html_page(results, style)
    if wanted.figures:
        files |= {wanted.folder / f"{stem}-figures" / name: data for name, data in _figures(results, style).items()}
    if wanted.annotate:
        from gempacheck.report.annotate import annotated_copies

        files |= {wanted.folder / name: data for name, data in annotated_copies(results, sources)}
    inputs = {source.path.resolve() for source in sources if source.path}
    for path in files:
        refuse_if_open(path)
        if path.resolve() in inputs:
            raise InputError(text("report.is_input", file=str(path)))
    kept = [copy for path, data in files.items() if (copy := replace_workbook(path, data))]
    return [*files, *kept]


def replace_workbook(path: Path, data: bytes) -> Path | None:
    """Write a file. A workbook there that someone has saved since it was written is first copied aside."""
    copy = None
    if path.suffix == ".xlsx" and path.is_file() and not _is_untouched(before := read_bytes(path)):
        saved = datetime.fromtimestamp(path.stat().st_mtime)
        copy = path.parent / EARLIER_FOLDER / f"{path.stem}-{saved:%Y%m%d-%H%M%S-%f}.xlsx"
        refuse_if_open(path)
        write_whole(copy, before)
    write_whole(path, data)
    return copy


def _is_untouched(data: bytes) -> bool:
    """Any program that saves a workbook puts its own version in place of XlsxWriter's."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return b"<AppVersion>12.0000<" in archive.read("docProps/app.xml") and is_own_report(archive)
    except (zipfile.BadZipFile, KeyError):
        return False


def _own_register(workbook: Path) -> list[list[Entry]]:
    """The comments in the report that is about to be replaced. If it has no register, it is only copied aside."""
    try:
        return [read_register(workbook)] if workbook.is_file() else []
    except InputError:
        return []


def _figures(results: Results, style: Style) -> dict[str, bytes]:
    from gempacheck.report.figures import picture

    charts = [(f"spectrum {own.tower or ''}", chart) for own in results.parameters for chart in own.charts]
    charts += [(check.key, chart) for check in results.checks for chart in check.finding.charts]
    return {
        f"{file_stem(name)}.{kind}": picture(chart, results.language, style.colours, kind)
        for name, chart in charts
        for kind in ("png", "svg")
    }
