"""Which analysis procedure chapter 12 permits."""

from gempacheck.design.sources import PROJECT, set_key
from gempacheck.errors import Missing
from gempacheck.formula import Expr, Operand, both, maximum, minimum, when
from gempacheck.names import DIRECTIONS
from gempacheck.quantity import Quantity
from gempacheck.results import FAIL, NOT_CHECKED, PASS, WARN, Cell, Finding, Status, Table, worst
from gempacheck.rules.context import Context
from gempacheck.rules.isolation.system import bounds, isolation_story, procedure, settings
from gempacheck.sni import isolation as sni
from gempacheck.sni.irregularity import COUNTS_WHEN_ISOLATED
from gempacheck.text import section, text

say = section("isolation-procedure")
_FOR_SPECTRUM = ("site", "period", "height", "damping", "regular")
_RECORD_PAIRS = 7
Condition = tuple[Expr | bool | None, Cell, Cell]


def check(context: Context) -> Finding:
    conditions = _conditions(context)
    needs = {
        "static": list(conditions),
        "spectrum": list(_FOR_SPECTRUM) if context.edition.isolation_spectrum_is_restricted else ["site"],
        "history": [],
    }
    permitted = [kind for kind, keys in needs.items() if all(conditions[key][0] for key in keys)]
    used = context.optional(lambda: procedure(context))
    table = Table()
    for key, (met, found, expected) in conditions.items():
        row = table.add(item=say(key), found=found, expected=expected)
        otherwise = FAIL if used and key in needs[used] else Status.NOT_APPLICABLE
        status: Operand = when(met, PASS, otherwise) if isinstance(met, Expr) else PASS if met else otherwise
        row.judge(NOT_CHECKED if met is None and otherwise is FAIL else status, found, expected)
    names = [say(kind) for kind in permitted]
    details: dict[str, object] = {"permitted": permitted, "used": used}
    if used is None:
        return Finding(NOT_CHECKED, say("unknown", permitted=names), details=details, tables=[table])
    few = used == "history" and min(len(context.roles.drift(d)) for d in DIRECTIONS) < _RECORD_PAIRS
    finding = Finding(
        worst(table.column("status"), WARN if few else PASS), say("few_records"), details=details, tables=[table]
    )
    if not few:
        unmet = [row.cells["item"] for row in table.rows if row.status is finding.outcome]
        finding.message = say(str(finding.outcome), used=say(used), permitted=names, unmet=unmet)
    return finding


def _conditions(context: Context) -> dict[str, Condition]:
    given, table, site_class = settings(context), context.once(bounds), context.site.site_class
    longest = Quantity("tm", maximum(*table.column("tm")))
    period_limit = Quantity("tm", context.edition.isolation_longest_static_period)
    damping, damping_limit = (
        Quantity("beta_m", maximum(*table.column("beta_m"))),
        Quantity("beta_m", sni.STATIC_DAMPING),
    )
    irregular = [kind for kind in context.survey.present if kind in COUNTS_WHEN_ISOLATED]
    still_open = [kind for kind in context.survey.open if kind in COUNTS_WHEN_ISOLATED]
    conditions: dict[str, Condition] = {
        "site": (site_class in sni.STATIC_SITE_CLASSES if site_class else None, site_class, "SA – SD"),
        "period": (longest <= period_limit, longest, period_limit),
        "height": _height(context),
        "damping": (damping <= damping_limit, damping, damping_limit),
        "separation": (None, set_key("[isolation] fixed_base_period"), None),
        "regular": (
            False if irregular else None if still_open else True,
            text("common.list", items=irregular or still_open),
            None,
        ),
        "restoring": (
            given.restoring_force_met,
            set_key("[isolation] restoring_force_met") if given.restoring_force_met is None else PROJECT,
            None,
        ),
    }
    if given.fixed_base_period:
        shortest = Quantity("tm", minimum(*table.column("tm")))
        least = Quantity(
            "tm", sni.STATIC_PERIOD_RATIO * Quantity("fixed_base_period", given.fixed_base_period, PROJECT)
        )
        conditions["separation"] = (shortest > least, shortest, least)
    if s1_limit := context.edition.isolation_static_s1_limit:
        conditions["s1"] = (context.site.s1 < s1_limit, Quantity("s1", context.site.s1), Quantity("s1", s1_limit))
    return conditions


def _height(context: Context) -> Condition:
    if settings(context).no_uplift:
        return True, say("no_uplift"), None
    try:
        level = isolation_story(context).elevation - context.building.base_level
        height, stories = (
            Quantity("building_height", context.height - level),
            Quantity("story_count", float(len(context.floors))),
        )
    except Missing as missing:
        return None, missing.message, None
    limit = Quantity("height_limit", sni.STATIC_HEIGHT)
    return both(height <= limit, stories <= sni.STATIC_STORIES), height, limit
