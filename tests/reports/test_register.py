"""What people type into the comment register is never lost."""

import datetime
import json

import openpyxl
import pytest

from support.paths import ROOT
from support.tiny import tiny, without
from support.workbooks import values_of

REPORT = "Tiny-gempacheck.xlsx"
STORED = ROOT / "tests" / "stored" / "format-1"
LONG = "Sudah diperbaiki: =θ ≤ 0,1\n" + "x" * 3000


def rows_of(path):
    book = openpyxl.load_workbook(path)
    return {row[0]: row for row in book.worksheets[-2].iter_rows(min_row=4, values_only=True)}


def type_into(path, key, *cells):
    book = openpyxl.load_workbook(path)
    row = next(row[0].row for row in book["Comments"].iter_rows() if row[0].value == key)
    for column, value in enumerate(cells, 7):
        book["Comments"].cell(row, column, value)
    book.save(path)


@pytest.fixture
def first(cli, submission, tmp_path):
    cli(submission(tiny(dynamic=320.0)))
    type_into(tmp_path / REPORT, "base-shear/X", LONG, "Diterima", datetime.datetime(2026, 3, 1))
    return tmp_path / REPORT


def test_new_still_open_and_resolved(cli, submission, first, tmp_path):
    cli(submission(tiny(drifts=(0.01, 0.001, 0.001))), "--previous", first, "--out", "second")
    rows = rows_of(tmp_path / "second" / REPORT)
    assert [rows[key][1] for key in ("story-drift/X", "torsion/X", "base-shear/X")] == ["new", "still open", "resolved"]
    assert rows["base-shear/X"][6:] == (LONG, "Diterima", datetime.datetime(2026, 3, 1))


def test_a_rerun_keeps_comments_and_an_accepted_finding_keeps_its_status(cli, submission, first, tmp_path):
    edited = first.read_bytes()
    for _ in range(2):
        assert cli(submission(tiny(dynamic=320.0))).code == 1
    row = rows_of(first)["base-shear/X"]
    assert (row[2], *row[6:8]) == ("FAIL", LONG, "Diterima")
    assert any(
        sheet == "Summary" and "Reviewer: Diterima" in str(cell) for (sheet, _), cell in values_of(first).items()
    )
    assert [path.read_bytes() for path in (tmp_path / "earlier-reports").iterdir()] == [edited]


def test_losing_the_data_resolves_nothing(cli, submission, first):
    cli(submission(without(tiny(), "Mass Summary by Story"), cases={"static_x": None, "spectrum_x": "SY"}))
    assert rows_of(first)["base-shear/X"][1:3] == ("still open", "NOT CHECKED")


def test_comments_cross_languages_and_own_rows_stay(cli, submission, first):
    book = openpyxl.load_workbook(first)
    book["Comments"].append(["R-1", None, None, None, "Detail tangga belum ada", None, "Menyusul"])
    book.save(first)
    cli(submission(tiny(dynamic=320.0)), "--lang", "id")
    rows = rows_of(first)
    assert (rows["base-shear/X"][6], rows["R-1"][4], rows["R-1"][6]) == (LONG, "Detail tangga belum ada", "Menyusul")


def test_a_previous_file_without_a_register_is_refused(cli, submission):
    ran = cli(submission(), "--previous", ROOT / "sample_exports/school/tables.xlsx")
    assert (ran.code, "no comment register" in ran.err) == (2, True)


def test_files_of_format_1_still_open_whole(cli, submission, tmp_path):
    """These stay as they are. A later format gets a folder of its own."""
    folder = submission(tiny(dynamic=320.0))
    ran = cli(folder, "--project", STORED / "project.toml", "--previous", STORED / "report.xlsx", "--json", "-")
    assert rows_of(tmp_path / REPORT)["base-shear/X"][6:8] == ("Akan diskalakan.", "Kirim ulang.")
    stored, fresh = json.loads((STORED / "result.json").read_text()), json.loads(ran.out)
    assert stored.keys() <= fresh.keys()
    checks = {(check["id"], check["direction"]): check for check in fresh["checks"]}
    for check in stored["checks"]:
        now = checks[check["id"], check["direction"]]
        assert (check.keys() - now.keys(), check["details"].keys() - now["details"].keys()) == (set(), set())
    assert cli("compare", STORED / "result.json", folder).code == 0
