"""The mass source must hold all the dead load, and the structure's own weight once."""

from gempacheck.errors import Missing
from gempacheck.formula import when
from gempacheck.model.definitions import load_family, patterns_of
from gempacheck.model.tables import Record, export_it
from gempacheck.names import fold
from gempacheck.quantity import Quantity
from gempacheck.results import FAIL, PASS, WARN, Finding
from gempacheck.rules.checklist import Checklist, agrees
from gempacheck.rules.common import at_least
from gempacheck.rules.context import Context
from gempacheck.text import section

say = section("mass-source")


def check(context: Context) -> Finding:
    tables = context.building.tables
    rows, patterns = tables.rows("mass_sources"), tables.rows("load_patterns")
    if not rows or not patterns:
        raise Missing(export_it("mass_sources", "load_patterns"))
    source = next((row for row in rows if row.is_yes("default")), rows[0])
    loads = tables.named("mass_sources", source["name"]) if source.is_yes("loads") else []
    factors = {fold(load["load"]): load.number("factor") or 0.0 for load in loads}
    own_weights = {fold(pattern["name"]): pattern.number("self_weight") or 0.0 for pattern in patterns}
    checklist, once = Checklist(), Quantity("times_counted", 1.0)
    times = source.is_yes("elements") + sum(factors.get(name, 0) * weight for name, weight in own_weights.items())
    in_mass = Quantity("times_counted", times, source.place)
    # Without any self-weight multiplier, the structure's weight may have been put on as loads.
    status = when(in_mass < 0.99, FAIL if any(own_weights.values()) else WARN, agrees(in_mass, once, 0.1))
    checklist.add(say("in_mass"), status, in_mass, once, say("in_mass_why"))
    in_loads = Quantity("times_counted", sum(own_weights.values()), patterns[0].place)
    checklist.add(say("in_loads"), agrees(in_loads, once, 0.1), in_loads, once, say("in_loads_why"))
    for pattern in patterns:
        key = fold(pattern["name"])
        if load_family(pattern["type"]) == "dead" and not own_weights[key]:
            found = Quantity("times_counted", factors.get(key, 0.0), source.place)
            status = at_least(found, 0.99, FAIL if _has_load(context, pattern) else WARN)
            checklist.add(say("dead", pattern=pattern["name"]), status, found, once, say("dead_why"))
    for case in context.optional(lambda: context.roles.gravity) or {}:
        if context.building.cases.kind(case) == "static" and not patterns_of(tables, case):
            checklist.skip(say("dead", pattern=case), export_it("load_patterns", "static_cases"))
    if not (source["elements"] and source["loads"]) or any(own.number("self_weight") is None for own in patterns):
        checklist.skip(say("in_mass"), export_it("mass_sources", "load_patterns"))
    if source["lateral"]:
        status_of_lateral = PASS if source.is_yes("lateral") else WARN
        checklist.add(say("lateral"), status_of_lateral, source["lateral"], "Yes", say("lateral_why"))
    finding = checklist.finding()
    finding.remarks.append(say("live"))
    return finding


def _has_load(context: Context, pattern: Record) -> bool:
    """Whether the results show that the pattern holds a load that matters: 2 % of the largest gravity case."""
    cases = context.building.cases
    loads = [abs(step.vertical) for step in cases.responses(pattern["name"]).values()]
    others = [
        abs(step.vertical)
        for case in context.optional(lambda: context.roles.gravity) or {}
        for step in cases.responses(case).values()
    ]
    return any(load > 0.02 * max(others, default=0) for load in loads)
