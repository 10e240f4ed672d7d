"""The stability coefficient of each story against its upper bound."""

from functools import reduce
from operator import add

from gempacheck.design.sources import PROJECT
from gempacheck.errors import Missing
from gempacheck.formula import Expr, lift, maximum, when
from gempacheck.model.drifts import Drift, gap
from gempacheck.model.forces import ByStory, gravity_loads, story_shears
from gempacheck.model.stories import Story
from gempacheck.place import Place, Reading
from gempacheck.quantity import Quantity
from gempacheck.results import FAIL, PASS, WARN, Finding, Row, Table
from gempacheck.rules.common import height_chart, put_drift, with_gaps
from gempacheck.rules.context import Context
from gempacheck.sni import drift as sni
from gempacheck.text import Text, section

say = section("p-delta")
_NO_SHEAR = 1e-6  # of the base shear


def check(context: Context, direction: str) -> Finding:
    drifts = context.drifts(direction)
    beta = Quantity(
        "beta", context.structure.beta, PROJECT if context.structure.beta < 1 else say("beta"), f"Beta_{direction}"
    )
    amplifier = context.axes[direction].drift_amplifier
    limit = Quantity("theta_max", sni.max_stability_coefficient(amplifier, beta), context.cite("theta_max"))
    pairs, gaps = _governing_pairs(context, drifts.found, direction)
    loads = context.once(_gravity)
    table = Table()
    for story in context.superstructure:
        if story not in pairs or story not in loads:
            continue
        drift, shear = pairs[story]
        row = table.add(story=story.name, case=drift.label)
        load_sum, row.places = loads[story]
        load, ratio = row.put("gravity", load_sum), put_drift(row, drift)
        theta = row.put(
            "theta", sni.stability_coefficient(load, ratio, row.put("story_shear", shear)), context.cite("theta")
        )
        _judge(context, row, theta, limit)
    if lacking := [story for story in context.floors if story not in loads]:
        gaps.append(gap("story_forces", ", ".join(context.roles.gravity), lacking))
    gaps = [*drifts.gaps, *gaps]
    if not table.rows:
        raise Missing(gaps[0])
    governing = table.govern("theta")
    key = "first_order_theta" if context.structure.p_delta_included else "theta"
    value = Quantity("largest_theta", maximum(*table.column(key)))
    factor = governing["p_delta_factor"] if governing.has("p_delta_factor") else None
    outcome = (
        "included" if governing.status is PASS and governing["theta"] > sni.NEGLIGIBLE_THETA else str(governing.status)
    )
    finding = Finding(
        table.status(),
        say(outcome, value=value, limit=limit, story=governing.story, factor=factor),
        value,
        limit,
        governing.story,
        action=say("amplify", factor=factor) if governing.status is WARN else None,
        details={"case": governing.cells["case"], "amplification": None if factor is None else factor.value},
        remarks=[say("loads", loads=" + ".join(f"{f:g} × {case}" for case, f in context.roles.gravity.items()))],
        tables=[table],
        charts=[height_chart(context, say("title"), table, [key], [limit])],
    )
    return with_gaps(finding, gaps)


def _judge(context: Context, row: Row, theta: Quantity, limit: Quantity) -> None:
    """θmax comes first: with Cd = 5.5 it is below 0.10."""
    if context.structure.p_delta_included:
        reduced = row.put("first_order_theta", sni.first_order_theta(theta))
        row.judge(when(reduced > limit, FAIL, PASS), reduced, limit)
        return
    if sni.NEGLIGIBLE_THETA < theta.number < 1:
        row.put("p_delta_factor", sni.p_delta_amplifier(theta))
    row.judge(when(theta > limit, FAIL, when(theta > sni.NEGLIGIBLE_THETA, WARN, PASS)), theta, limit)


def _governing_pairs(
    context: Context, drifts: list[Drift], direction: str
) -> tuple[dict[Story, tuple[Drift, Reading]], list[Text]]:
    """For each story, the case and step with the most drift for its shear."""
    shears: dict[str, dict[str, ByStory]] = {}
    gaps: list[Text] = []
    for case in dict.fromkeys(drift.case for drift in drifts):
        try:
            shears[case] = story_shears(context.building, case, direction)
        except Missing as missing:
            gaps.append(missing.message)
    pairs: dict[Story, tuple[Drift, Reading]] = {}
    lacking: dict[str, list[Story]] = {}
    floors = set(context.floors)
    least = _NO_SHEAR * max(
        (v.value for steps in shears.values() for own in steps.values() for v in own.values()), default=0
    )
    for drift in filter(lambda drift: drift.case in shears, drifts):
        steps = shears[drift.case]
        # One table may write a spectrum case's only step as Max, and another leave it blank.
        own = steps.get(drift.step) or (
            next(iter(steps.values())) if len(steps) == 1 and {drift.step, *steps} == {"", "Max"} else {}
        )
        shear = own.get(drift.story.key)
        if shear is None or shear.value <= least:
            if drift.story in floors:
                lacking.setdefault(drift.label, []).append(drift.story)
        elif (
            drift.story not in pairs
            or drift.ratio / shear.value > pairs[drift.story][0].ratio / pairs[drift.story][1].value
        ):
            pairs[drift.story] = drift, shear
    if not shears:
        raise Missing(gaps[0])
    return pairs, gaps + [gap("story_forces", case, stories) for case, stories in lacking.items()]


def _gravity(context: Context) -> dict[Story, tuple[Expr, list[Place]]]:
    """Px of each story that has every gravity case, with the rows that it sums."""
    factors = context.roles.gravity
    loads = {case: gravity_loads(context.building, case) for case in factors}
    for case in factors:
        steps = context.building.cases.responses(case).values()
        if any(abs(step.vertical) < 0.1 * max(map(abs, step.lateral.values())) for step in steps):
            raise Missing(say("not_gravity", case=case))
    complete = [story for story in context.building.stories if all(story.key in own for own in loads.values())]
    sums = {}
    for story in complete:
        readings = [loads[case][story.key] for case in factors]
        terms = [
            lift(r.value) if f == 1 else f * lift(r.value) for r, f in zip(readings, factors.values(), strict=True)
        ]
        if any(reading.value for reading in readings):
            sums[story] = reduce(add, terms), [reading.place for reading in readings]
    return sums
