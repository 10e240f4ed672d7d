"""The system must be permitted in the design category, within its height limit, and use the table's factors."""

import math

from gempacheck.formula import Operand, equal, lift, when
from gempacheck.quantity import Quantity
from gempacheck.results import FAIL, PASS, WARN, Finding, Table, worst
from gempacheck.rules.context import Context
from gempacheck.sni import systems
from gempacheck.text import Text, section, text

say = section("system-height")


def check(context: Context, direction: str) -> Finding:
    finding = _height(context, direction)
    axis, table = context.axes[direction], Table(say("factors"))
    differing: list[Text] = []
    for used in (axis.r, axis.omega0, axis.cd):
        key = used.measure.key
        tabled = Quantity(key, getattr(axis.system, key), context.cite("system"))
        row = table.add(item=used.measure.label, found=Quantity(key, used), expected=tabled)
        unsafe = used > tabled if key == "r" else used < tabled
        row.judge(when(equal(used, tabled), PASS, when(unsafe, FAIL, WARN)), used, tabled)
        if row.status is not PASS:
            differing.append(say("unsafe" if unsafe else "safe", symbol=used.measure.symbol, used=used, tabled=tabled))
    finding.tables.append(table)
    if differing and finding.outcome is PASS:
        finding.message, finding.action = (
            text("common.two", first=differing.pop(0), second=finding.message),
            say("factor_action"),
        )
    finding.remarks += differing
    finding.status = worst([Quantity("height_status", finding.status), *table.column("status")])
    finding.details["system"] = axis.system.row
    return finding


def _height(context: Context, direction: str) -> Finding:
    system, category = context.axes[direction].system, context.category
    words = {"system": system.row, "category": category}
    tabled = system.height_limit(category)
    if (system.row, category) in systems.SUSPECTED_MISPRINTS:
        return Finding(WARN, say("misprint", **words))
    if math.isinf(tabled):
        return Finding(PASS, say("unlimited", **words), context.optional(lambda: context.height))
    if system.row in systems.ONE_STORY_ONLY and len(context.building.floors) > 1:
        return Finding(FAIL, say("one_story", **words))
    # A note to the table allows some small, light buildings; its conditions are beyond what an export shows.
    by_note = systems.NOTE_HEIGHTS[system.row] if system.has_note(category) else 0
    if not tabled:
        height = context.optional(lambda: context.height)
        noted = height is not None and bool(height <= by_note)
        return Finding(WARN if noted else FAIL, say("note" if noted else "not_permitted", **words), height)
    value, remarks = context.height, []
    limit = Quantity("height_limit", tabled, context.cite("system"))
    beyond: Operand = when(value <= by_note, WARN, FAIL) if by_note else FAIL
    doubt = "note"
    if system.may_be_raised and category in systems.RAISED_LIMITS and value > limit:
        if not context.structure.raised_height_limit:
            remarks.append(say("may_be_raised", limit=systems.RAISED_LIMITS[category][0]))
        elif "H1b" in context.survey.present:
            remarks.append(say("not_raised"))
        else:
            safe, printed = systems.RAISED_LIMITS[category]
            limit = Quantity("height_limit", safe, say("raised_source"))
            beyond, doubt = when(value <= printed, WARN, FAIL), "between"
            remarks.append(say("raised"))
    status = when(value <= limit, PASS, lift(beyond))
    key = doubt if status.value == WARN else str(status.value)
    return Finding(status, say(key, **words, value=value, limit=limit), value, limit, remarks=remarks)
