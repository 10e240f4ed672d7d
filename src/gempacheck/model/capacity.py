"""A pushover's capacity curve, moved to the origin and turned to run the positive way."""

from collections import defaultdict
from statistics import fmean
from typing import NamedTuple

from gempacheck.errors import InputError, Missing
from gempacheck.etabs.export import is_named
from gempacheck.model.building import Building
from gempacheck.model.forces import bottom_rows, no_rows
from gempacheck.model.tables import Record
from gempacheck.place import Place
from gempacheck.text import section

say = section("model")


class Step(NamedTuple):
    number: int
    displacement: float
    shear: float
    places: list[Place]
    record: Record | None = None  # of the curve's own table, which counts the hinges


def step_number(record: Record) -> int | None:
    """A nonlinear case writes its steps as 3, or as Max 3 and Min 3."""
    last = record["step"].rpartition(" ")[2]
    return int(last) if last.isdigit() else None


def read_curve(building: Building, name: str, direction: str) -> list[Step]:
    """`name` is the file or sheet of a curve, or a case with step-by-step results."""
    curves = building.tables.rows("pushover_curve")
    if records := [record for record in curves if is_named(record.place, name)]:
        steps = _from_table(records, name)
    elif building.cases.exists(name):
        steps = _from_results(building, name, direction)
    else:
        known = [*dict.fromkeys(record.place.table for record in curves), *building.cases.names]
        raise InputError(say("unknown_curve", direction=direction.lower(), name=name, known=known))
    # Gravity leaves the roof off zero; a table that starts at step 1 does not show by how much.
    start = steps[0] if steps[0].number == 0 else Step(0, 0.0, 0.0, [])
    steps = [start, *(step for step in steps if step.number)]
    way = max((step.displacement - start.displacement for step in steps), key=abs)
    push = max((step.shear - start.shear for step in steps), key=abs)
    if not way or not push:
        raise Missing(say("flat_curve", name=name))
    return [
        step._replace(
            displacement=(step.displacement - start.displacement) * (1 if way > 0 else -1) + 0.0,
            shear=(step.shear - start.shear) * (1 if push > 0 else -1) + 0.0,
        )
        for step in steps
    ]


def _from_table(records: list[Record], name: str) -> list[Step]:
    steps = []
    for record in records:
        number, displacement, shear = (record.number(column) for column in ("step", "displacement", "shear"))
        if number is None or displacement is None or shear is None:
            raise Missing(say("curve_gap", name=name, place=record.place))
        steps.append(Step(int(number), displacement, shear, [record.place], record))
    if len({step.number for step in steps}) < len(steps):
        raise Missing(say("two_curves", name=name))
    return sorted(steps, key=lambda step: step.number)


def _from_results(building: Building, case: str, direction: str) -> list[Step]:
    tables, axis = building.tables, direction.lower()
    if forces := tables.of_case("base_reactions", case) if building.base_is_model_base else []:
        shears = _by_step(forces, f"f{axis}")
    else:
        shears = _by_step(
            [r for r in bottom_rows(building, case) if r.story == building.above_base[-1].key], f"v{axis}"
        )
    if not shears:
        raise Missing(no_rows(case, "base_reactions", "story_forces"))
    moving = tables.of_case("centre_displacements", case) or tables.of_case("joint_displacements", case)
    roof = _by_step([record for record in moving if record.story == building.floors[0].key], f"u{axis}")
    if not roof:
        raise Missing(no_rows(case, "centre_displacements", "joint_displacements"))
    if lacking := sorted(shears.keys() ^ roof.keys()):
        raise Missing(say("curve_gap", name=case, place=(shears | roof)[lacking[0]][1]))
    return [Step(n, roof[n][0], shears[n][0], [roof[n][1], shears[n][1]]) for n in sorted(shears)]


def _by_step(records: list[Record], column: str) -> dict[int, tuple[float, Place]]:
    readings = defaultdict(list)
    for record in records:
        if (number := step_number(record)) is not None and (reading := record.reading(column)):
            readings[number].append(reading)
    return {number: (fmean(reading.value for reading in own), own[0].place) for number, own in readings.items()}
