"""The design story drift against the allowable drift."""

from collections.abc import Sequence
from functools import partial

from gempacheck.formula import Expr, Num, equal, lift, maximum, when
from gempacheck.model.drifts import CENTRES, Drift, Drifts, read_drifts
from gempacheck.model.forces import least_base_shear
from gempacheck.model.tables import export_it
from gempacheck.names import across
from gempacheck.quantity import Quantity
from gempacheck.results import FAIL, PASS, WARN, Finding, Table
from gempacheck.rules.analysis.drift_demand import amplify, drift_limit, drift_scaling
from gempacheck.rules.common import at_most, height_chart, put_drift, with_gaps
from gempacheck.rules.context import Context
from gempacheck.rules.spectrum_demand import LEAST_SHARE, carried_share
from gempacheck.sni.static import response_coefficient
from gempacheck.text import Text, section

say = section("story-drift")


class _Drift:
    """The rule's working for one direction."""

    def __init__(self, context: Context, direction: str) -> None:
        self.context, self.direction = context, direction
        self.drifts = context.drifts(direction)
        self.limit = drift_limit(context, direction)
        self.scales, self.gaps = context.once(drift_scaling, direction)

    def design(self, elastic: Expr, drift: Drift) -> Expr:
        amplified = amplify(self.context, self.direction, elastic)
        return amplified * self.scales[drift.case] if drift.case in self.scales else amplified

    def weight(self, drift: Drift) -> float:
        return drift.ratio * (self.scales[drift.case].number if drift.case in self.scales else 1)

    def table(self, drifts: Drifts, title: Text | None = None) -> Table:
        table, worst = Table(title), drifts.worst(self.weight)
        for story in filter(worst.__contains__, self.context.superstructure):
            drift = worst[story]
            row = table.add(story=story.name, case=drift.label)
            height = row.put("height", story.height) if story.rise else None
            design = row.put(
                "design_drift", self.design(put_drift(row, drift), drift), self.context.cite("design_drift")
            )
            if height is not None:
                row.put("drift_mm", design * height * 1000)
                row.put("allowed_mm", self.limit * height * 1000)
            row.judge(at_most(design, self.limit), design, self.limit)
        table.govern("design_drift")
        return table

    def read(self, sources: Sequence[str], along: str | None = None) -> Drifts | None:
        context, cases = self.context, self.context.roles.drift(self.direction)
        return context.optional(
            lambda: read_drifts(
                context.building, cases, self.direction, context.superstructure, sources=sources, along=along
            )
        )


def check(context: Context, direction: str) -> Finding:
    work = _Drift(context, direction)
    table, limit = work.table(work.drifts), work.limit
    governing = table.govern("design_drift")
    value = Quantity("largest_design_drift", maximum(*table.column("design_drift")))
    failing = sum(row.status is FAIL for row in table.rows)
    words = {"value": value, "limit": limit, "story": governing.story, "case": governing.cells["case"]}
    finding = Finding(
        at_most(value, limit),
        say("fail", **words, count=failing, total=len(table.rows)) if failing else say("pass", **words),
        value,
        limit,
        governing.story,
        details={"case": governing.cells["case"], "source": sorted(work.drifts.tables), "stories_failing": failing},
        tables=[table],
        charts=[height_chart(context, say("title"), table, ["design_drift"], [limit])],
    )
    if work.scales:
        finding.details["drift_scale"] = max(scale.number for scale in work.scales.values())
    _try_centres(work, finding)
    _look_across(work, finding)
    _doubt_the_forces(work, finding)
    gaps = [*work.drifts.gaps, *work.gaps]
    if CENTRES in work.drifts.tables and context.irregularity_leads_to("edge_drift"):
        gaps.append(say("edge_needed", export=export_it("story_drifts")))
    finding.remarks += _source_remarks(work)
    return with_gaps(finding, gaps)


def _try_centres(work: _Drift, finding: Finding) -> None:
    """Story Drifts is the largest of all joints. Where the standard asks only for the centre of mass, look there."""
    context, survey = work.context, work.context.survey
    if finding.outcome is not FAIL or CENTRES in work.drifts.tables:
        return
    if context.category != "B" and not (survey["H1a"].present is False and survey["H1b"].present is False):
        return
    centres = work.read(sources=[CENTRES])
    if centres is None or centres.gaps:
        return
    table = work.table(centres, say("centres"))
    value = Quantity("centre_drift", maximum(*table.column("design_drift")))
    finding.tables.append(table)
    finding.details["centre_of_mass_drift"] = value.value
    finding.status = when(equal(finding.status, PASS), PASS, when(value <= work.limit, WARN, FAIL))
    if finding.outcome is WARN:
        finding.message = say("centres_pass", edge=finding.value, value=value, limit=work.limit, story=finding.story)
        finding.action = say("centres_action")


def _warn_over_limit(work: _Drift, finding: Finding, value: Num, remark: Text) -> None:
    passed = finding.outcome is PASS
    finding.status = when(equal(finding.status, PASS), when(work.limit < value, WARN, PASS), finding.status)
    if passed and work.limit < value:
        finding.remarks.append(finding.message)
        finding.message = remark
    elif work.limit < value:
        finding.remarks.append(remark)


def _look_across(work: _Drift, finding: Finding) -> None:
    other = across(work.direction)
    drifts = work.read(along=other, sources=sorted(work.drifts.tables - {"story_response"}) or ["story_drifts"])
    if drifts is None:
        return
    drift = max(drifts.found, key=work.weight)
    elastic = Quantity("cross_elastic_drift", drift.ratio, drift.exported.place)
    value = Quantity("cross_drift", work.design(elastic, drift))
    finding.details["cross_direction_drift"] = value.value
    _warn_over_limit(
        work, finding, value, say("across", direction=other, value=value, story=drift.story.name, limit=work.limit)
    )


def _doubt_the_forces(work: _Drift, finding: Finding) -> None:
    """A case that carries less than the code's forces understates every drift."""
    context, direction = work.context, work.direction
    if context.project.isolation or finding.value is None:
        return
    worst = 0.0
    for case in context.roles.drift(direction):
        is_spectrum = context.roles.is_spectrum(case, direction)
        measure = carried_share if is_spectrum else _static_share
        share = context.optional(partial(measure, context, case, direction))
        if share is None or share >= LEAST_SHARE:
            continue
        elastic = max((drift.ratio for drift in work.drifts.found if drift.case == case), default=0)
        # Drift scaling has already made up part of the shortfall.
        factor = max(1 / share, work.scales[case].number if case in work.scales else 1)
        corrected = Quantity("corrected_drift", amplify(context, direction, lift(elastic * factor)).number)
        worst = finding.details["corrected_drift"] = max(corrected.number, worst)
        remark = say("understated", case=case, share=Quantity("shear_ratio", share), value=corrected, limit=work.limit)
        # On spectrum and static design cases, spectrum-shear and static-shear give the verdict.
        if corrected > work.limit and not is_spectrum and case not in context.roles.of("static", direction):
            _warn_over_limit(work, finding, corrected.number, remark)
        else:
            finding.remarks.append(remark)


def _static_share(context: Context, case: str, direction: str) -> float | None:
    """Static drift forces may use the uncapped period, and drop the 0.044·SDS·Ie floor (7.8.6)."""
    axis = context.axes[direction]
    if context.building.cases.kind(case) == "history":
        return None
    period = context.optional(lambda: axis.period_computed)
    basic, cap, _, near_fault = axis.cs_bounds_at(axis.ta if period is None else period)
    required = response_coefficient(basic, cap, 0, near_fault) * context.weight
    return least_base_shear(context.building, [case], direction).force.value / required.number


def _source_remarks(work: _Drift) -> list[Text]:
    context, tables = work.context, work.drifts.tables
    cases = context.roles.drift(work.direction)
    remarks = []
    if CENTRES in tables:
        is_spectrum = any(context.roles.is_spectrum(case, work.direction) for case in cases)
        remarks.append(say("subtracted_spectrum" if is_spectrum else "subtracted"))
    if "joint_drifts" in tables:
        remarks.append(say("joints"))
    if any(context.building.cases.kind(case) == "history" for case in cases):
        remarks.append(say("history"))
    if context.project.isolation and any(context.building.cases.kind(case) == "envelope" for case in cases):
        remarks.append(say("may_be_history"))
    if context.irregularity_leads_to("accidental_torsion"):
        remarks.append(say("accidental_torsion"))
    return remarks
