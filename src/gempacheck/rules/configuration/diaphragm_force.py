"""The design force Fpx of each diaphragm, within its bounds."""

from gempacheck.design.sources import PROJECT
from gempacheck.formula import clamp, maximum, when
from gempacheck.quantity import Quantity
from gempacheck.results import FAIL, NOT_CHECKED, Finding, Table
from gempacheck.rules.common import at_least, by_story, not_when_isolated, with_gaps
from gempacheck.rules.context import Context
from gempacheck.sni import irregularity, static
from gempacheck.text import section

say = section("diaphragm-force")


def check(context: Context, direction: str) -> Finding:
    not_when_isolated(context)
    designed = by_story(context, context.structure.diaphragm_force, "[building] diaphragm_force")
    raised_by = context.irregularity_leads_to("connections")
    table, above = Table(), None
    for story, forces in context.axes[direction].distribution.items():
        weight = forces["story_weight"]
        if not weight.value:
            continue
        row = table.add(story=story.name)
        weight, shear = row.put("story_weight", weight), row.put("static_story_shear", forces["static_story_shear"])
        above = row.put("weight_above", weight if above is None else above + weight)
        force = row.put("fpx_formula", static.diaphragm_force(shear, above, weight), context.cite("fpx"))
        least, most = static.diaphragm_force_bounds(context.site.sds, context.ie, weight)
        least, most = row.put("fpx_min", least), row.put("fpx_max", most)
        required = row.put("fpx", clamp(force, least, most))
        row.put("governs", when(force < least, "min", when(force > most, "max", "ΣF/Σw")))
        if raised_by:
            row.put("connection_force", irregularity.CONNECTION_RISE * required)
        if story in designed:
            provided = row.put("designed_force", designed[story], PROJECT)
            row.judge(at_least(provided, required), provided, required)
    governing = table.govern("fpx")
    value = Quantity("largest_fpx", maximum(*table.column("fpx")))
    remarks = [say("connections", types=raised_by)] if raised_by else []
    remarks.append(say("transfer"))
    if not designed:
        message = say("not_given", value=value, story=governing.story)
        return Finding(NOT_CHECKED, message, value, story=governing.story, remarks=remarks, tables=[table])
    governing = table.governing = max(
        table.having("status"), key=lambda row: (row["fpx"] / row["designed_force"]).number
    )
    value, limit = governing["fpx"], governing["designed_force"]
    message = say("fail" if governing.status is FAIL else "pass", value=value, limit=limit, story=governing.story)
    lacking = [row.story for row in table.rows if not row.has("status")]
    finding = Finding(table.status(), message, value, limit, governing.story, remarks=remarks, tables=[table])
    return with_gaps(finding, [say("lacking", stories=lacking)] if lacking else [])
