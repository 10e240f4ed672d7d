"""The in-plane shear of a slab against its strength."""

from gempacheck.design.sources import PROJECT, set_key
from gempacheck.errors import Missing, NotApplicable
from gempacheck.quantity import Quantity
from gempacheck.results import Finding, Table
from gempacheck.rules.common import at_most
from gempacheck.rules.context import Context
from gempacheck.rules.diaphragm.members import conclude, put_demand, settings, steel_strength
from gempacheck.sni import concrete
from gempacheck.text import section, text

say = section("diaphragm-shear")


def check(context: Context) -> Finding:
    given, table = settings(context), Table()
    if not given.shears:
        raise NotApplicable(text("diaphragm.none", key="shears"))
    if given.fc_mpa is None:
        raise Missing(set_key("[diaphragm] fc_mpa"))
    fc = Quantity("fc", given.fc_mpa, PROJECT, "Fc_slab")
    if given.shear_phi:
        phi = Quantity("phi", given.shear_phi, PROJECT)
    else:
        phi = Quantity("phi", concrete.SPECIAL_SHEAR_PHI if context.category >= "D" else concrete.SHEAR_PHI, say("phi"))
    for slab in given.shears:
        row = table.add(name=slab.name)
        demand = put_demand(context, row, "member_force", slab.force, slab)
        thickness, length = row.put("thickness", slab.thickness, PROJECT), row.put("length", slab.length, PROJECT)
        steel = row.put("steel_ratio", slab.steel_ratio, PROJECT)
        strength = row.put(
            "shear_strength",
            phi * concrete.slab_shear_strength(thickness, length, fc, steel, context.once(steel_strength)),
        )
        row.put("usage", demand / strength)
        row.judge(at_most(demand, strength), demand, strength)
    return conclude(table, "member_force", "shear_strength")
