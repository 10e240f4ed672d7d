"""The model's P-delta option, against what the stability coefficient and the project file call for."""

from gempacheck.errors import Missing
from gempacheck.model.definitions import load_family
from gempacheck.model.tables import export_it
from gempacheck.names import DIRECTIONS, fold
from gempacheck.quantity import Quantity
from gempacheck.results import FAIL, NOT_CHECKED, PASS, WARN, Finding
from gempacheck.rules.checklist import Checklist
from gempacheck.rules.common import at_least, at_most
from gempacheck.rules.context import Context
from gempacheck.sni.drift import NEGLIGIBLE_THETA
from gempacheck.text import section

say = section("p-delta-option")


def check(context: Context) -> Finding:
    tables = context.building.tables
    rows = tables.rows("p_delta")
    if not rows:
        raise Missing(export_it("p_delta"))
    method, checklist = rows[0]["method"], Checklist()
    is_on = "based" in method.lower() or "iterative" in method.lower()
    if context.structure.p_delta_included or is_on:
        row = checklist.add(say("method"), PASS if is_on else FAIL, method or "None", say("on"), say("claimed"))
        row.places = [rows[0].place]
    if not is_on:
        for direction in DIRECTIONS:
            stability = context.finding("p-delta", direction)
            if stability.value is None or stability.outcome is NOT_CHECKED:
                checklist.add(say("off", direction=direction), NOT_CHECKED, None, None, stability.message)
            else:
                found, limit = Quantity("theta", stability.value), Quantity("theta", NEGLIGIBLE_THETA)
                checklist.add(say("off", direction=direction), at_most(found, limit, WARN), found, limit, say("needed"))
    elif "load" in method.lower():
        factors = {fold(row["load"]): row.number("factor") or 0.0 for row in rows}
        for pattern in tables.rows("load_patterns"):
            if load_family(pattern["type"]) == "dead":
                found = Quantity("load_factor", factors.get(fold(pattern["name"]), 0.0), rows[0].place)
                least = Quantity("load_factor", 1.0)
                checklist.add(
                    say("dead", pattern=pattern["name"]), at_least(found, least, WARN), found, least, say("dead_why")
                )
    return checklist.finding(included=is_on)
