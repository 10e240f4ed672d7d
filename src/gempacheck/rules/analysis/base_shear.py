"""The spectrum base shear must reach the static one, or be scaled up to it."""

from gempacheck.design.sources import ASSUMED
from gempacheck.errors import Absent, Missing, NotApplicable
from gempacheck.etabs.units import LENGTHS, plain
from gempacheck.formula import minimum, round_up, when
from gempacheck.model.forces import base_shears, least_base_shear, shear_envelope
from gempacheck.quantity import Quantity, measures
from gempacheck.results import FAIL, PASS, WARN, Finding, Table
from gempacheck.rules.common import doubts_on_weight, height_chart, not_when_isolated, with_gaps
from gempacheck.rules.context import Context
from gempacheck.rules.spectrum_demand import own_scale
from gempacheck.sni import modal
from gempacheck.text import Text, section, text

say = section("base-shear")
_ROUNDING = 0.999
# Where the model's length unit shows, best first.
_LENGTH_COLUMNS = (
    ("spectrum_cases", "scale"),
    ("centre_displacements", "ux"),
    ("stories", "height"),
    ("story_drifts", "z"),
)


def check(context: Context, direction: str) -> Finding:
    not_when_isolated(context)
    if context.roles.is_static_design(direction):
        raise NotApplicable(text("common.static_design"))
    cases = context.roles.first_of(direction, "spectrum")
    static, remarks = _static_shear(context, direction)
    limit = Quantity("required_shear", Quantity("shear_share", context.edition.shear_share) * static)
    table, gaps = Table(), []
    for case in cases:
        try:
            shear = least_base_shear(context.building, [case], direction)
        except Missing as missing:
            gaps.append(missing.message)
            continue
        row = table.add(case=case)
        force = row.put("dynamic_shear", shear.force)
        row.put("scale_factor", modal.scale_up(limit, force))
        row.judge(when(force >= limit, PASS, when(force >= _ROUNDING * limit, WARN, FAIL)), force, limit)
    if not table.rows:
        raise Missing(gaps[-1])
    least = table.govern("dynamic_shear", lowest=True)
    case, factor = str(least.cells["case"]), least["scale_factor"]
    value = Quantity("dynamic_shear", minimum(*table.column("dynamic_shear")))
    message = say(str(least.status), case=case, value=value, limit=limit, share=Quantity("shear_ratio", value / limit))
    finding = Finding(table.status(), message, value, limit, remarks=remarks, tables=[table])
    finding.details = {"scale_factor": factor.value, "case": case}
    _add_new_factor(context, finding, case, direction, factor)
    context.optional(lambda: _add_story_shears(context, finding, case, direction, factor))
    return with_gaps(finding, gaps + doubts_on_weight(context, value))


def _static_shear(context: Context, direction: str) -> tuple[Quantity, list[Text]]:
    axis = context.axes[direction]
    _ = context.site
    try:
        _ = context.weight
    except Absent:
        cases = context.roles.of("static", direction)
        if not cases:
            raise
        shears = [shear for case in cases for shear in base_shears(context.building, case, direction)]
        case, force = max(shears, key=lambda shear: shear.force)
        context.notes.append(note := say("model_static", case=case))
        return Quantity("model_static_shear", force), [note]
    return axis.static_shear, []


def _length_unit(context: Context) -> str:
    export = context.building.tables.export
    for table, column in _LENGTH_COLUMNS:
        loaded = export.load(table)
        unit = plain(loaded.written_units.get(column, "")).split("/")[0] if loaded else ""
        if f"scale_{unit}" in measures():
            return unit
    system = export.options.units or next(
        filter(None, (export.program_units(file.name) for file in export.files)), None
    )
    return plain(system.length) if system and f"scale_{plain(system.length)}" in measures() else "m"


def _add_new_factor(context: Context, finding: Finding, case: str, direction: str, factor: Quantity) -> None:
    present = own_scale(context, case, direction)
    known = present is not None
    if present is None:
        present = Quantity("code_scale", modal.code_scale_factor(context.ie, context.axes[direction].r), ASSUMED)
    unit = _length_unit(context)
    in_unit = present if unit == "m" else present / LENGTHS[unit]
    key = f"scale_{unit}"
    new = Quantity(key, round_up(in_unit * factor, measures()[key].digits))
    finding.steps.append(new)
    finding.details |= {"new_scale_factor": new.value, "scale_unit": new.measure.unit, "present_scale_known": known}
    if factor > 1:
        multiplier = Quantity("scale_factor", round_up(factor, factor.measure.digits))
        shown = Quantity(key, in_unit)
        finding.action = say("retype" if known else "multiply", case=case, factor=multiplier, present=shown, new=new)


def _add_story_shears(context: Context, finding: Finding, case: str, direction: str, factor: Quantity) -> None:
    shears = shear_envelope(context.building, [case], direction)
    static = context.optional(lambda: context.axes[direction].distribution) or {}
    table = Table(say("chart"))
    for story in context.building.above_base:
        if story.key in shears:
            row = table.add(story=story.name)
            if story in static:
                row.put("static_story_shear", static[story]["static_story_shear"])
            row.put("scaled_story_shear", row.put("dynamic_story_shear", shears[story.key]) * factor)
    if table.rows:
        keys = ["static_story_shear", "dynamic_story_shear", "scaled_story_shear"]
        finding.charts.append(height_chart(context, say("chart"), table, keys))
        finding.tables.append(table)
