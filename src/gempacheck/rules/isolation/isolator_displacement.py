"""The displacement of the isolators: the code's, the model's, and what the bearings and the moat allow."""

from gempacheck.design.sources import PROJECT, set_key
from gempacheck.errors import Missing
from gempacheck.formula import Expr, maximum, minimum, root_sum_squares
from gempacheck.model.drifts import read_drifts
from gempacheck.names import DIRECTIONS, across
from gempacheck.quantity import Quantity
from gempacheck.results import NOT_CHECKED, PASS, Chart, Finding, Series, Table
from gempacheck.rules.checklist import Checklist
from gempacheck.rules.common import at_least, with_gaps
from gempacheck.rules.context import Context
from gempacheck.rules.isolation.system import bounds, design_level, isolation_story, procedure, settings
from gempacheck.sni import isolation as sni
from gempacheck.sni.combinations import ORTHOGONAL_SHARE
from gempacheck.text import Text, section

say = section("isolator-displacement")


def check(context: Context) -> Finding:
    given, table = settings(context), context.once(bounds)
    governing = table.govern("dm")
    gaps: list[Text] = []
    twist = _twist(context, gaps)
    dtm = Quantity("dtm", twist * Quantity("dm", maximum(*table.column("dm"))))
    checklist, demand = Checklist(), dtm
    try:
        if procedure(context) != "static":
            demand = _dynamic(context, checklist, dtm, governing["tm"])
    except Missing as missing:
        gaps.append(missing.message)
    for key, provided in (("capacity", given.capacity), ("clearance", given.clearance)):
        if provided is None:
            gaps.append(set_key(f"[isolation] {key}"))
        else:
            found = Quantity(key, provided, PROJECT)
            checklist.add(say(key), at_least(found, demand), found, demand, say(f"{key}_why"))
    summary = say("summary", dm=governing["dm"], dtm=dtm, demand=demand)
    finding = checklist.finding() if checklist.table.rows else Finding(NOT_CHECKED, summary)
    if finding.outcome in (PASS, NOT_CHECKED):
        finding.message = summary
    finding.value, finding.steps = demand, [dtm]
    finding.limit = None if given.capacity is None else Quantity("capacity", given.capacity, PROJECT)
    finding.details |= {key: governing[key].value for key in ("tm", "bm", "dm")} | {"dtm": dtm.value}
    finding.tables.append(table)
    if rows := context.once(design_level):
        finding.tables.append(design := Table(say("design_level"), rows))
        finding.details |= {key: design.govern("dd")[key].value for key in ("td", "dd")}
    finding.charts.append(_chart(table))
    return with_gaps(finding, gaps)


def _twist(context: Context, gaps: list[Text]) -> Quantity:
    given, floor = settings(context), context.edition.isolation_torsion_floor
    if not (context.structure.plan_x and context.structure.plan_y):
        gaps.append(say("no_plan", floor=floor))
        return Quantity("torsion_factor", floor)
    plans = {d: Quantity("plan", context.structure.towards("plan", d), PROJECT) for d in DIRECTIONS}
    ratio, actual = (
        Quantity("period_ratio", given.torsion_period_ratio, PROJECT),
        Quantity("eccentricity", given.eccentricity, PROJECT),
    )
    factors = [
        Quantity(
            "torsion_factor",
            sni.torsion_factor(
                sni.design_eccentricity(actual, plans[across(d)]), plans[across(d)], plans[d], ratio, floor
            ),
        )
        for d in DIRECTIONS
    ]
    return max(factors, key=lambda factor: factor.number)


def _dynamic(context: Context, checklist: Checklist, dtm: Quantity, period: Quantity) -> Quantity:
    given, story = settings(context), isolation_story(context)
    moves = []
    for direction in DIRECTIONS:
        drifts = read_drifts(context.building, context.roles.drift(direction), direction, [story])
        if drifts.gaps:
            raise Missing(drifts.gaps[0])
        drift = drifts.worst()[story]
        move: Expr = Quantity("isolator_movement", drift.ratio * story.height.value, drift.exported.place)
        moves.append(move * context.axes[direction].ri if given.results_reduced else move)
    # Two histories peak at different moments, and their envelopes do not say how far apart.
    share = 1.0 if procedure(context) == "history" else ORTHOGONAL_SHARE
    both_ways = root_sum_squares([maximum(*moves), share * minimum(*moves)])
    # Under 2012 the model runs at the design level, two thirds of the maximum.
    model = Quantity("model_displacement", 1.5 * both_ways if context.edition.isolation_design_level else both_ways)
    fixed = given.fixed_base_period
    rigid = (
        dtm if fixed is None else sni.flexible_displacement(dtm, Quantity("fixed_base_period", fixed, PROJECT), period)
    )
    least = Quantity("least_isolator_displacement", sni.MINIMUM_DISPLACEMENT_SHARE * rigid)
    checklist.add(say("minimum"), at_least(model, least), model, least, say("minimum_why"))
    return Quantity("isolator_demand", maximum(model, least))


def _chart(table: Table) -> Chart:
    """DM against the period, for the governing damping, with each bound on it."""
    governing = table.govern("dm")
    line = [
        (period, governing["dm"] / governing["tm"] * period) for period in (0.0, round(1.3 * governing["tm"].number, 1))
    ]
    points = [
        Series(row.cells["bound"], [(row["tm"], row["dm"])], "points")
        for row in table.rows
        if isinstance(row.cells["bound"], Text)
    ]
    return Chart(say("title"), "tm", "dm", [Series(governing["dm"].measure.label, line, "curve"), *points])
