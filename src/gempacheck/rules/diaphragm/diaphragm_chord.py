"""The tension in a diaphragm's chords, and the steel for it."""

from gempacheck.design.sources import PROJECT
from gempacheck.errors import NotApplicable
from gempacheck.results import Finding, Table
from gempacheck.rules.context import Context
from gempacheck.rules.diaphragm.members import conclude, put_demand, put_steel, settings
from gempacheck.text import text


def check(context: Context) -> Finding:
    table = Table()
    for chord in settings(context).chords:
        row = table.add(name=chord.name)
        if chord.force:
            tension = row.put("tension", chord.force, PROJECT)
        else:
            moment = put_demand(context, row, "chord_moment", chord.moment, chord)
            tension = row.put("tension", moment / row.put("chord_depth", chord.depth or 0, PROJECT))
        put_steel(context, row, tension, chord.provided_mm2)
    if not table.rows:
        raise NotApplicable(text("diaphragm.none", key="chords"))
    return conclude(table, "required_steel", "provided_steel")
