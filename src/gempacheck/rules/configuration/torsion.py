"""Torsional irregularity, types 1a and 1b: the largest story drift over the average."""

from gempacheck.formula import maximum, when
from gempacheck.model.drifts import LENGTHS
from gempacheck.quantity import Quantity
from gempacheck.results import FAIL, PASS, WARN, Finding, Table
from gempacheck.rules.common import height_chart, put_spread
from gempacheck.rules.configuration.torsion_cases import torsion_cases, worst_spreads
from gempacheck.rules.configuration.verdicts import irregular_with_gaps
from gempacheck.rules.context import Context
from gempacheck.sni import irregularity as sni
from gempacheck.text import section

say = section("torsion")


def check(context: Context, direction: str) -> Finding:
    _, eccentric = context.once(torsion_cases, direction)
    spreads, gaps = worst_spreads(context, direction, of_drifts=True)
    limit = Quantity("torsion_limit", sni.TORSION, context.cite("irregularities"))
    extreme = Quantity("extreme_torsion_limit", sni.EXTREME_TORSION, context.cite("irregularities"))
    if_extreme = FAIL if sni.leads_to("H1b", "prohibited", context.known_category or "A") else WARN
    table = Table()
    for spread in spreads:
        row = table.add(story=spread.story.name, case=spread.case)
        kind = "length" if spread.table == LENGTHS else "ratio"
        largest, average = put_spread(row, spread, f"largest_drift_{kind}", f"average_drift_{kind}")
        ratio = row.put("torsion_ratio", spread.stated.magnitude() if spread.stated else largest / average)
        row.put("type", sni.torsion_type(ratio, limit, extreme))
        row.judge(when(ratio > extreme, if_extreme, when(ratio > limit, WARN, PASS)), ratio, limit)
    governing = table.govern("torsion_ratio")
    value = Quantity("largest_torsion_ratio", maximum(*table.column("torsion_ratio")))
    kind = str(governing["type"].value)
    regular = kind == sni.REGULAR
    key = (
        ("pass" if eccentric else "unproven") if regular else "prohibited" if governing.status is FAIL else "irregular"
    )
    finding = Finding(
        table.status(PASS if eccentric else WARN),
        say(key, value=value, limit=extreme if kind == "1b" else limit, story=governing.story, type=kind),
        value,
        limit,
        governing.story,
        action=say("name_cases", direction=direction.lower()) if key == "unproven" else None,
        remarks=[] if eccentric or regular else [say("may_be_worse")],
        details={"type": None if regular else kind, "settled": eccentric and not gaps, "case": governing.cells["case"]},
        tables=[table],
        charts=[height_chart(context, say("title"), table, ["torsion_ratio"], [limit, extreme])],
    )
    return irregular_with_gaps(finding, gaps)
