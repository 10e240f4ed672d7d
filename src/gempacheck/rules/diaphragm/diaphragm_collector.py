"""The force in a diaphragm's collectors, with overstrength, and the steel for it."""

from gempacheck.design.sources import PROJECT
from gempacheck.errors import NotApplicable
from gempacheck.formula import Expr, Num, maximum
from gempacheck.names import DIRECTIONS
from gempacheck.project.optional import Collector
from gempacheck.results import Finding, Table
from gempacheck.rules.context import Context
from gempacheck.rules.diaphragm.members import conclude, put_demand, put_steel, settings
from gempacheck.sni.irregularity import CONNECTION_RISE
from gempacheck.text import section, text

say = section("diaphragm-collector")


def check(context: Context) -> Finding:
    table = Table()
    for collector in settings(context).collectors:
        row = table.add(name=collector.name)
        force: Expr = put_demand(context, row, "member_force", collector.force, collector)
        if collector.wall_length:
            direct = row.put("slab_shear", collector.slab_shear, PROJECT) * row.put(
                "length", collector.wall_length, PROJECT
            )
            force = maximum(force - direct, 0)
        tension = row.put("tension", force * row.put("amplification", _amplification(context, collector)))
        put_steel(context, row, tension, collector.provided_mm2)
    if not table.rows:
        raise NotApplicable(text("diaphragm.none", key="collectors"))
    finding = conclude(table, "required_steel", "provided_steel")
    finding.remarks.append(say("compression"))
    return finding


def _amplification(context: Context, collector: Collector) -> Num:
    """Forces that carry Ω0 are not raised by the 25 % of 7.3.3.4 as well."""
    if collector.includes_overstrength:
        return 1.0
    if context.category >= "C" and not collector.overstrength_exempt:
        return maximum(
            *(context.axes[d].omega0 for d in ([collector.direction] if collector.direction else DIRECTIONS))
        )
    return CONNECTION_RISE if context.irregularity_leads_to("connections") else 1.0
