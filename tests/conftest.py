import itertools
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

import gempacheck
from gempacheck.cli import main
from support.files import merged, write_csvs, write_project
from support.tiny import PROJECT, tiny

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=40, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture
def new_folder(tmp_path):
    numbers = itertools.count()

    def make():
        (folder := tmp_path / f"in{next(numbers)}").mkdir()
        return folder

    return make


@pytest.fixture
def run(new_folder):
    """Check some tables, by default the tiny building's, with some keys of its project changed."""

    def check(sheets=None, base=PROJECT, **sections):
        return gempacheck.check(write_csvs(new_folder(), sheets or tiny()), merged(base, **sections))

    return check


@pytest.fixture
def submission(new_folder):
    """The same as a folder with its project file."""

    def write(sheets=None, **sections):
        project = merged({"project": {"name": "Tiny"}} | PROJECT, **sections)
        return write_project(write_csvs(new_folder(), sheets or tiny()), project)

    return write


class Ran(NamedTuple):
    code: int
    out: str
    err: str


@pytest.fixture
def cli(capsys, monkeypatch, tmp_path):
    """Run the command in `tmp_path`. An error of the program's own fails the test."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("GEMPACHECK_TRACEBACK", "1")

    def command(*arguments):
        try:
            main([str(argument) for argument in arguments])
            code = 0
        except SystemExit as stop:
            code = stop.code
        return Ran(code, *capsys.readouterr())

    return command
