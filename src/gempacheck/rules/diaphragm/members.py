"""What the three diaphragm rules share: forces from section cuts, and the verdict on a table of members."""

from gempacheck.design.sources import PROJECT
from gempacheck.errors import InputError, Missing
from gempacheck.formula import Expr, maximum
from gempacheck.model.tables import export_it
from gempacheck.names import DIRECTIONS, fold
from gempacheck.place import Reading
from gempacheck.project.optional import Diaphragm, Member
from gempacheck.quantity import Quantity, measures
from gempacheck.results import NOT_CHECKED, Chart, Finding, Row, Series, Table
from gempacheck.rules.common import at_most, with_gaps
from gempacheck.rules.context import Context
from gempacheck.sni import concrete
from gempacheck.text import section, text

say = section("diaphragm")


def settings(context: Context) -> Diaphragm:
    assert context.project.diaphragm is not None
    return context.project.diaphragm


def steel_strength(context: Context) -> Quantity:
    return Quantity("fy", settings(context).fy_mpa, PROJECT, "Fy")


def put_demand(context: Context, row: Row, key: str, typed: float | None, member: Member) -> Quantity:
    """The typed figure, or the cut's largest: over the member's cases, else the seismic ones, else all."""
    if typed:
        return row.put(key, typed, PROJECT)
    component, name = str(member.component), str(member.cut)
    wants_moment = key == "chord_moment"
    if wants_moment != (component[0] in "mt"):
        raise InputError(say("wrong_component", name=member.name, component=component.upper()))
    tables = ["analysis_cuts"] if component in ("f1", "f2", "f3", "m1") else ["design_cuts"]
    tables += ["analysis_cuts"] if component in ("m2", "m3") else []
    every = [record for table in tables for record in context.building.tables.rows(table)]
    if not every:
        raise Missing(export_it(tables[0]))
    records = [record for record in every if fold(record["cut"]) == fold(name) and record["case_type"] != "modal"]
    if not records:
        raise InputError(say("unknown_cut", name=name, cuts=list(dict.fromkeys(record["cut"] for record in every))))
    present = {fold(record["case"]) for record in records}
    if absent := [case for case in member.cases if fold(case) not in present]:
        raise InputError(say("unknown_case", name=name, cases=absent))
    seismic = {fold(case) for d in DIRECTIONS for role in ("spectrum", "static") for case in context.roles.of(role, d)}
    cases = set(map(fold, member.cases)) or seismic & present or present
    readings: list[Reading] = []
    for record in (record for record in records if fold(record["case"]) in cases):
        if (reading := record.reading(component)) is None:
            raise Missing(text("dual-system.blank", place=record.place))
        readings.append(reading.magnitude())
    return row.put(key, max(readings))


def put_steel(context: Context, row: Row, tension: Expr, provided: float | None) -> None:
    required = row.put("required_steel", concrete.tension_steel(tension, context.once(steel_strength)))
    if provided is None:
        row.judge(NOT_CHECKED)
    else:
        row.put("usage", required / (steel := row.put("provided_steel", provided, PROJECT)))
        row.judge(at_most(required, steel), required, steel)


def _chart(table: Table, demand_key: str, capacity_key: str) -> Chart:
    series = [
        Series(measures()[key].label, points, "points")
        for key in (demand_key, capacity_key)
        if (points := [(float(number), row[key]) for number, row in enumerate(table.rows, 1) if row.has(key)])
    ]
    return Chart(say("chart"), "member_number", demand_key, series)


def conclude(table: Table, demand_key: str, capacity_key: str) -> Finding:
    """The governing member is the one with the least to spare."""
    unprovided = [str(row.cells["name"]) for row in table.rows if not row.has("usage")]
    details: dict[str, object] = {demand_key: {str(row.cells["name"]): row[demand_key].value for row in table.rows}}
    charts = [_chart(table, demand_key, capacity_key)]
    if len(unprovided) == len(table.rows):
        governing = table.govern(demand_key)
        value = Quantity(demand_key, maximum(*table.column(demand_key)))
        return Finding(
            NOT_CHECKED,
            say("unprovided", names=unprovided, value=value),
            value,
            details=details,
            tables=[table],
            charts=charts,
        )
    governing = table.govern("usage")
    value, limit = governing[demand_key], governing[capacity_key]
    finding = Finding(
        table.status(),
        say(str(governing.status), name=governing.cells["name"], value=value, limit=limit),
        value,
        limit,
        details=details,
        tables=[table],
        charts=charts,
    )
    return with_gaps(finding, [say("unprovided", names=unprovided, value=value)] if unprovided else [])
