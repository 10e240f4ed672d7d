"""The isolation system's period, damping and displacement, for each bound of its properties."""

from gempacheck.design.sources import ASSUMED, PROJECT, set_key
from gempacheck.errors import Missing
from gempacheck.model.stories import Story
from gempacheck.names import DIRECTIONS
from gempacheck.project.optional import Bound, Isolation
from gempacheck.quantity import Quantity
from gempacheck.results import Row, Table
from gempacheck.rules.context import Context
from gempacheck.sni import isolation as sni
from gempacheck.text import section

say = section("isolator-displacement")


def settings(context: Context) -> Isolation:
    assert context.project.isolation is not None
    return context.project.isolation


def isolation_story(context: Context) -> Story:
    name = settings(context).story
    if name is None:
        raise Missing(set_key("[isolation] story"))
    return context.building.story(name, "[isolation] story")


def procedure(context: Context) -> str:
    """static, spectrum or history."""
    kinds = {context.building.cases.kind(case) for d in DIRECTIONS for case in context.roles.drift(d)}
    if kinds == {"history"}:
        return "history"
    spectrum = all(context.roles.is_spectrum(case, d) for d in DIRECTIONS for case in context.roles.drift(d))
    return "spectrum" if spectrum else "static"


def bounds(context: Context) -> Table:
    """A row a bound, with kM (where W is known), TM, βM, BM and DM."""
    given, table = settings(context), Table(say("properties"))
    named: dict[str, Bound | None] = {
        "nominal": given if given.period or given.stiffness else None,
        "lower": given.lower,
        "upper": given.upper,
    }
    sm1 = Quantity("sm1", 1.5 * context.site.sd1)
    for name, bound in named.items():
        if bound is None:
            continue
        row = table.add(bound=say(name))
        if bound.period:
            period = row.put("tm", bound.period, PROJECT)
            if (weight := context.optional(lambda: context.weight)) is not None:
                row.put("km", bound.stiffness or sni.effective_stiffness(weight, period))
        else:
            period = row.put("tm", sni.effective_period(context.weight, row.put("km", bound.stiffness or 0, PROJECT)))
        coefficient = row.put(
            "bm", sni.damping_coefficient(row.put("beta_m", bound.damping or given.damping or 0, PROJECT))
        )
        row.put("dm", sni.displacement(sm1, period, coefficient))
    table.govern("dm")
    return table


def design_level(context: Context) -> list[Row] | None:
    """TD, BD and DD for each bound: for the 2012 edition, or where a design period is given."""
    given = settings(context)
    if not (context.edition.isolation_design_level or given.design_period):
        return None
    rows = []
    for bound in context.once(bounds).rows:
        row = Row({"bound": bound.cells["bound"]})
        period = row.put("td", given.design_period or bound["tm"], PROJECT if given.design_period else ASSUMED)
        if (weight := context.optional(lambda: context.weight)) is not None:
            row.put("kd", sni.effective_stiffness(weight, period))
        coefficient = row.put("bd", sni.damping_coefficient(row.put("beta_d", given.design_damping or bound["beta_m"])))
        row.put("dd", sni.displacement(context.site.sd1, period, coefficient))
        rows.append(row)
    return rows[:1] if given.design_period else rows
