"""The model's spectrum function against the site's design spectrum."""

from gempacheck.errors import Missing, NotApplicable
from gempacheck.formula import maximum, minimum
from gempacheck.model.definitions import spectrum_loads
from gempacheck.model.tables import export_it
from gempacheck.names import DIRECTIONS
from gempacheck.quantity import Quantity
from gempacheck.results import WARN, Chart, Finding, Series, Table
from gempacheck.rules.audit.site_parameters import compare_site
from gempacheck.rules.checklist import Checklist, agrees
from gempacheck.rules.context import Context
from gempacheck.rules.spectrum_demand import Points, own_function
from gempacheck.text import section, text

say = section("spectrum-function")
_TOLERANCE = 0.05
_MCE = 1.5
_LONGEST_WITHOUT_MODES = 3.0


def check(context: Context) -> Finding:
    if context.roles.is_static_design(None):
        raise NotApplicable(text("common.static_design"))
    cases = [(case, d) for d in DIRECTIONS for case in context.roles.of("spectrum", d)]
    functions = {found.place: found for case, d in cases if (found := own_function(context, case, d))}
    if functions:
        findings = [_against_site(context, function) for function in functions.values()]
        return min(findings, key=lambda finding: finding.outcome.rank)
    tables, checklist = context.building.tables, Checklist()
    for name in dict.fromkeys(load.record["function"] for case, _ in cases for load in spectrum_loads(tables, case)):
        for record in tables.named("spectrum_functions", name)[:1]:
            compare_site(context, checklist, record)
    if not checklist.table.rows:
        raise Missing(
            text("model.or_key", first=export_it("spectrum_cases", "spectrum_functions"), key="[spectrum] file")
        )
    finding = checklist.finding()
    finding.remarks.append(say("by_parameters"))
    return finding


def _against_site(context: Context, function: Points) -> Finding:
    """From 0 to half again the longest period, which is as far as the building feels it."""
    modes = context.optional(lambda: context.modes)
    longest = 1.5 * max(mode.period.value for mode in modes.modes) if modes else _LONGEST_WITHOUT_MODES
    site, table = context.site, Table()
    at_mce = context.project.isolation is not None and not context.edition.isolation_design_level
    periods = {round(longest * step / 20, 3) for step in range(21)} | {site.t0.number, site.ts.number}
    for period in sorted(periods):
        row = table.add()
        code = site.acceleration(row.put("period", period))
        expected = row.put("site_acceleration", _MCE * code if at_mce else code)
        found = row.put("own_acceleration", function.at(period))
        row.places = [function.place]
        row.put("function_ratio", found / expected)
        row.judge(agrees(found, expected, _TOLERANCE), found, expected)
    governing = table.governing = max(table.rows, key=lambda row: abs(row["function_ratio"].number - 1))
    extreme = minimum if governing["function_ratio"] < 1 else maximum
    value = Quantity("function_ratio", extreme(*table.column("function_ratio")))
    series = [
        Series(table.rows[0][key].measure.label, list(zip(table.column("period"), table.column(key), strict=True)))
        for key in ("site_acceleration", "own_acceleration")
    ]
    message = say("warn" if governing.status is WARN else "pass", value=value, period=governing["period"])
    return Finding(
        table.status(), message, value, tables=[table], charts=[Chart(say("title"), "period", "acceleration", series)]
    )
