"""The shear in the isolators and in the structure above them, against chapter 12's minimums."""

from gempacheck.design.sources import PROJECT
from gempacheck.errors import Missing
from gempacheck.formula import Expr, maximum
from gempacheck.model.drifts import gap
from gempacheck.model.forces import story_shears
from gempacheck.model.stories import Story
from gempacheck.quantity import Quantity
from gempacheck.results import NOT_CHECKED, Finding, Table
from gempacheck.rules.checklist import Checklist
from gempacheck.rules.common import at_least, with_gaps
from gempacheck.rules.context import Context
from gempacheck.rules.isolation.system import bounds, design_level, isolation_story, procedure, settings
from gempacheck.sni import isolation as sni
from gempacheck.sni import static
from gempacheck.sni.irregularity import COUNTS_WHEN_ISOLATED
from gempacheck.text import section

say = section("isolation-shear")


def check(context: Context, direction: str) -> Finding:
    given, axis, weight = settings(context), context.axes[direction], context.weight
    above = _weight_above(context)

    def unreduced(shear: Expr, damping: Expr) -> Expr:
        if context.edition.isolation_design_level:
            return shear
        return sni.unreduced_shear(shear, above, weight, damping, abrupt=given.abrupt_yield)

    at_design = context.once(design_level) if context.edition.isolation_design_level else None
    keys = ("kd", "dd", "beta_d", "td") if at_design else ("km", "dm", "beta_m", "tm")
    table = Table(say("forces"))
    for bound in at_design or context.once(bounds).rows:
        row = table.add(bound=bound.cells["bound"])
        stiffness, displacement, damping, _ = (row.put(key, bound[key]) for key in keys)
        row.put("vs", row.put("vst", unreduced(row.put("vb", stiffness * displacement), damping)) / axis.ri)
    stiffest = table.govern(keys[3], lowest=True)
    cs = Quantity("cs", static.response_coefficient(*axis.cs_bounds_at(stiffest[keys[3]])))
    floors = [Quantity("fixed_base_floor", cs * weight)]
    if given.wind_shear is not None:
        floors.append(Quantity("wind_floor", given.wind_shear, PROJECT))
    if given.activation_force is not None:
        floors.append(
            Quantity(
                "activation_floor",
                unreduced(Quantity("activation_force", given.activation_force, PROJECT), stiffest[keys[2]]),
            )
        )
    vb, vs = (Quantity(key, maximum(*table.column(key))) for key in ("vb", "vs"))
    details: dict[str, object] = {
        "vb": vb.value,
        "vst": table.govern("vst")["vst"].value,
        "ri": axis.ri.value,
        "vs": maximum(vs, *floors).value,
    }
    try:
        finding = _against_model(context, direction, vb, vs, floors)
    except Missing as missing:
        finding = Finding(
            NOT_CHECKED,
            say("no_model", vb=vb, why=missing.message),
            limit=Quantity("least_structure_shear", maximum(vs, *floors)),
        )
    finding.details |= details
    finding.tables.append(table)
    if len(floors) < 3:
        finding.remarks.append(say("floors_unknown"))
    return with_gaps(finding, context.weight_gaps)


def _weight_above(context: Context) -> Expr:
    """Ws. Where the base level's weight is unknown it is W, which gives the larger force."""
    given = settings(context).base_level_weight
    if given is not None:
        return Quantity("weight_above_base_level", context.weight - Quantity("story_weight", given, PROJECT))
    weights, story = context.optional(lambda: context.weights), context.optional(lambda: isolation_story(context))
    if weights is None or story not in weights.rows:
        return context.weight
    return Quantity("weight_above_base_level", context.weight - weights.of(story))


def _model_shear(context: Context, story: Story, direction: str) -> Quantity:
    """The least over spectrum or static cases; the mean of the peaks over histories."""
    peaks = []
    for case in context.optional(lambda: context.roles.design(direction)) or context.roles.drift(direction):
        steps = story_shears(context.building, case, direction).values()
        if any(story.key not in own for own in steps):
            raise Missing(gap("story_forces", case, [story]))
        peaks.append((max if context.building.cases.kind(case) == "history" else min)(own[story.key] for own in steps))
    if procedure(context) == "history":
        return Quantity("story_shear", sum(peak.value for peak in peaks) / len(peaks), peaks[0].place)
    return Quantity("story_shear", min(peaks))


def _against_model(context: Context, direction: str, vb: Quantity, vs: Quantity, floors: list[Quantity]) -> Finding:
    kind, ri, reduced = procedure(context), context.axes[direction].ri, settings(context).results_reduced
    below = _model_shear(context, isolation_story(context), direction)
    above = _model_shear(context, context.superstructure[-1], direction)
    in_isolators = Quantity("model_isolator_shear", below * ri if reduced else below)
    in_structure = Quantity("model_structure_shear", above if reduced else above / ri)
    irregular = not COUNTS_WHEN_ISOLATED.isdisjoint([*context.survey.present, *context.survey.open])
    least_below = Quantity("least_isolator_shear", vb if kind == "static" else sni.MINIMUM_ISOLATOR_SHEAR_SHARE * vb)
    share = context.edition.isolation_shear_shares.get((kind, irregular), 1.0)
    least_above = Quantity("least_structure_shear", maximum(Quantity("shear_share", share) * vs, *floors))
    checklist = Checklist()
    for key, found, least in (("isolators", in_isolators, least_below), ("structure", in_structure, least_above)):
        factor = Quantity("scale_factor", maximum(1, least / found))
        checklist.add(say(key), at_least(found, least), found, least, say("short", factor=factor))
    finding = checklist.finding(scale_factor=maximum(1, least_below / in_isolators, least_above / in_structure).value)
    finding.value, finding.limit = in_structure, least_above
    return finding
