"""What turns an elastic drift into a design drift, and what that may be at most."""

from gempacheck.design.sources import PROJECT
from gempacheck.errors import InputError, Missing, NotApplicable
from gempacheck.formula import Expr, when
from gempacheck.model.forces import least_base_shear
from gempacheck.quantity import Quantity
from gempacheck.rules.context import Context
from gempacheck.sni import drift as sni
from gempacheck.sni import isolation, modal
from gempacheck.sni.static import NEAR_FAULT_S1
from gempacheck.text import Text, section

say = section("story-drift")


def drift_limit(context: Context, direction: str) -> Quantity:
    if context.project.isolation:
        history = all(context.building.cases.kind(case) == "history" for case in context.roles.drift(direction))
        limit = isolation.HISTORY_DRIFT_LIMIT if history else isolation.DRIFT_LIMIT
        return Quantity("drift_limit", limit, context.cite("isolated_drift"), f"Allowable_drift_{direction}")
    system = context.axes[direction].system
    row = context.structure.drift_row or ("masonry" if system.is_masonry else "other")
    if system.is_masonry and not row.startswith("masonry"):
        raise InputError(say("masonry_row", row=row, system=system.row))
    if row == "low-rise":
        stories = len(context.building.floors)
        if stories > sni.LOW_RISE_STORIES:
            raise InputError(say("not_low_rise", stories=stories))
        if stories == 1 and context.risk_category in ("I", "II"):
            raise NotApplicable(say("one_story"))
    ratio = sni.ALLOWABLE_DRIFT[row][context.risk_category]
    allowable = Quantity("allowable_drift", ratio, context.cite("allowable_drift"), f"Allowable_drift_{direction}")
    if not system.is_moment_frame:
        return Quantity("drift_limit", allowable)
    return Quantity("drift_limit", when(context.design_category >= "D", allowable / context.rho(direction), allowable))


def amplify(context: Context, direction: str, elastic: Expr) -> Expr:
    """× Cd/Ie, or × RI above isolators; as it is where the project says that the cases already hold that."""
    isolated = context.project.isolation
    if (isolated and not isolated.results_reduced) or (
        context.project.cases.drift_amplified and context.roles.of("drift", direction)
    ):
        context.notes.append(say("already_amplified"))
        return elastic * Quantity("amplification", 1.0, PROJECT)
    return sni.amplified(elastic, context.axes[direction].drift_amplifier, context.ie)


def drift_scaling(context: Context, direction: str) -> tuple[dict[str, Quantity], list[Text]]:
    """By spectrum case, where S1 ≥ 0.6; and what is missing to work it out."""
    if context.project.isolation or context.site.s1 < NEAR_FAULT_S1:
        return {}, []
    scales, gaps = {}, []
    for case in context.roles.drift(direction):
        if not context.roles.is_spectrum(case, direction):
            continue
        try:
            coefficient = context.axes[direction].cs_bounds[-1]
            floor = Quantity("drift_shear", context.edition.shear_share * coefficient * context.weight)
            shear: Expr = Quantity("dynamic_shear", least_base_shear(context.building, [case], direction).force)
        except Missing as missing:
            gaps.append(say("scaling_unknown", why=missing.message))
            continue
        if context.project.cases.drift_amplified and context.roles.of("drift", direction):
            shear = shear * context.ie / context.axes[direction].cd
        scales[case] = Quantity("drift_scale", modal.scale_up(floor, shear), context.cite("drift_scaling"))
        gaps += context.weight_gaps
        context.notes.append(say("scaling_reading"))
    return scales, gaps
