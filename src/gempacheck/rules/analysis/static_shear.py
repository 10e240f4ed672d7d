"""The model's static base shear against Cs·W, with the code's story forces."""

from gempacheck.errors import Missing
from gempacheck.model.forces import least_base_shear, shear_envelope
from gempacheck.quantity import Quantity
from gempacheck.results import FAIL, NOT_CHECKED, WARN, Finding, Row, Table
from gempacheck.rules.common import at_least, doubts_on_weight, height_chart, not_when_isolated, with_gaps
from gempacheck.rules.context import Context
from gempacheck.text import section

say = section("static-shear")
_TOLERANCE = 0.99
_LARGE_EXCESS = 1.10


def check(context: Context, direction: str) -> Finding:
    not_when_isolated(context)
    axis = context.axes[direction]
    limit = axis.static_shear
    try:
        cases = context.roles.first_of(direction, "static")
        case, force = least_base_shear(context.building, cases, direction)
    except Missing as missing:
        finding = Finding(NOT_CHECKED, missing.message, limit=limit, remarks=[say("recomputed", limit=limit)])
        cases = []
    else:
        value = Quantity("model_static_shear", force)
        share = Quantity("shear_ratio", value / limit)
        status = at_least(share, _TOLERANCE, FAIL if context.roles.is_static_design(direction) else WARN)
        key = "short" if share < _TOLERANCE else "excess" if share > _LARGE_EXCESS else "pass"
        message = say(key, case=case, value=value, limit=limit, share=share)
        finding = Finding(status, message, value, limit, details={"case": case, "ratio": share.value})
    finding.steps = [axis.period_used, *axis.cs_bounds, axis.cs, context.weight, limit]
    if rows := context.optional(lambda: axis.distribution):
        shears = context.optional(lambda: shear_envelope(context.building, cases, direction)) if cases else None
        table = Table(rows=[Row(dict(row.cells)) for row in rows.values()])
        for story, row in zip(rows, table.rows, strict=True):
            if shears and story.key in shears:
                row.put("model_story_shear", shears[story.key])
        table.governing = table.rows[-1]
        finding.tables.append(table)
        finding.charts.append(height_chart(context, say("chart"), table, ["static_story_shear", "model_story_shear"]))
    return with_gaps(finding, [] if finding.value is None else doubts_on_weight(context, finding.value))
