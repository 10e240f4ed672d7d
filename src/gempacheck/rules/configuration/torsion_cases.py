"""The cases that torsion is judged on, and whether they are known to hold the accidental eccentricity."""

import math

from gempacheck.errors import Missing
from gempacheck.model.definitions import auto_seismic_of, spectrum_loads
from gempacheck.model.spread import Spread, read_spreads
from gempacheck.model.stories import Story
from gempacheck.rules.context import Context
from gempacheck.sni.static import ACCIDENTAL_ECCENTRICITY
from gempacheck.text import Text, text


def torsion_cases(context: Context, direction: str) -> tuple[list[str], bool]:
    roles = context.roles
    if declared := roles.of("torsion", direction):
        return declared, True
    groups = [cases for role in ("spectrum", "static") if (cases := roles.of(role, direction))]
    eccentric = [cases for cases in groups if _is_eccentric(context, cases, direction)]
    if eccentric:
        return [case for cases in eccentric for case in cases], True
    return roles.first_of(direction, "spectrum", "static", "drift"), False


def _is_eccentric(context: Context, cases: list[str], direction: str) -> bool:
    tables, enough = context.building.tables, ACCIDENTAL_ECCENTRICITY - 1e-9
    loads = [load.record for case in cases for load in spectrum_loads(tables, case)]
    if any((load.number("eccentricity") or 0) >= enough for load in loads):
        return True
    if patterns := [record for case in cases for record in auto_seismic_of(tables, case)]:
        shifted = [record for record in patterns if (record.number("eccentricity") or 0) >= enough]
        return all(any(r.is_yes(f"{direction.lower()}_{side}") for r in shifted) for side in ("plus", "minus"))
    # Without definitions: one shear with different torques is one load, moved sideways.
    steps = [step for case in cases for step in context.building.cases.responses(case).values() if step.is_force]
    arms = [step.torsion / step.lateral[direction] for step in steps if step.loads(direction)]
    shears = [step.lateral[direction] for step in steps if step.loads(direction)]
    one_shear = len(shears) > 1 and all(math.isclose(shear, shears[0], rel_tol=1e-3) for shear in shears)
    return one_shear and max(arms) - min(arms) > 0.01 * max(map(abs, arms))


def worst_spreads(context: Context, direction: str, *, of_drifts: bool) -> tuple[list[Spread], list[Text]]:
    """Each story's most twisted case and step, top first."""
    cases, _ = context.once(torsion_cases, direction)
    spreads, gaps = read_spreads(context.building, cases, direction, of_drifts=of_drifts)
    worst: dict[Story, Spread] = {}
    for spread in sorted(spreads, key=lambda spread: spread.ratio):
        worst[spread.story] = spread
    if worst.keys().isdisjoint(context.superstructure):
        raise Missing(gaps[0] if gaps else text("model.nothing_above_base"))
    return [worst[story] for story in context.superstructure if story in worst], gaps
