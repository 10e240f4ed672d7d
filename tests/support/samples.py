"""The sample analysis, as tables and projects."""

import tomllib
from dataclasses import replace
from functools import cache

from rigid_floors.buildings import office
from rigid_floors.export import sheets_of
from support.paths import SAMPLES

SAMPLE_PROJECTS = sorted(SAMPLES.glob("*/*.toml"))


@cache
def project_of(name):
    return tomllib.loads((SAMPLES / name / "project.toml").read_text(encoding="utf-8"))


def tables_of(model=None, **faults):
    return {sheet.title: sheet for sheet in sheets_of(replace(model or office(), **faults))}


def outcome(report):
    """What must not depend on how the tables were saved."""
    return {
        (check.id, check.direction): (check.status, *(n and float(f"{n:.6g}") for n in (check.value, check.limit)))
        for check in report.checks
    }
