"""Stories without a diaphragm: their mass and eccentricity can drop out of the results unseen."""

from gempacheck.errors import Missing
from gempacheck.model.tables import Record, export_it
from gempacheck.results import PASS, WARN, Finding, Table
from gempacheck.rules.context import Context
from gempacheck.text import section

say = section("diaphragm-assignment")
_NO_DIAPHRAGM = ("", "disconnected", "from shell object", "from area")
_TABLES = ("areas", "joint_diaphragms", "mass_centres", "diaphragm_masses", "centre_displacements")


def check(context: Context) -> Finding:
    tables = context.building.tables
    if not any(tables.has(name) for name in _TABLES):
        raise Missing(export_it("mass_centres", "areas"))
    found: dict[str, dict[str, Record]] = {}
    for name in _TABLES:
        for record in tables.firsts(name, "story", "diaphragm"):
            if record["diaphragm"].lower() not in _NO_DIAPHRAGM:
                found.setdefault(record.story, {}).setdefault(record["diaphragm"], record)
    table = Table()
    for story in context.building.floors:
        own = found.get(story.key, {})
        row = table.add(story=story.name, diaphragm=", ".join(own) or "–")
        row.places = [record.place for record in own.values()]
        row.judge(PASS if own else WARN)
        row.note = None if own else say("none")
    bare = [row for row in table.rows if row.note]
    table.governing = bare[0] if bare else None
    names = [row.story for row in bare]
    message = say("warn", stories=names) if bare else say("pass", count=len(table.rows))
    return Finding(
        table.status(), message, story=names[0] if bare else None, details={"stories": names}, tables=[table]
    )
