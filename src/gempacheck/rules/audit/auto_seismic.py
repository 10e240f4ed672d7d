"""The parameters of the model's automatic seismic loads against the project's."""

from gempacheck.errors import Missing, NotApplicable
from gempacheck.model.definitions import auto_seismic_of
from gempacheck.model.tables import Record, export_it
from gempacheck.names import DIRECTIONS, fold
from gempacheck.quantity import Quantity
from gempacheck.results import PASS, WARN, Finding
from gempacheck.rules.audit.site_parameters import compare_figure, compare_site
from gempacheck.rules.checklist import Checklist
from gempacheck.rules.common import at_least, not_when_isolated
from gempacheck.rules.context import Context
from gempacheck.sni.static import ACCIDENTAL_ECCENTRICITY
from gempacheck.text import section

say = section("auto-seismic")


def check(context: Context) -> Finding:
    not_when_isolated(context)
    cases = [(case, direction) for direction in DIRECTIONS for case in context.roles.of("static", direction)]
    if not cases:
        context.roles.design("X")
        raise NotApplicable(say("no_static"))
    checklist = Checklist()
    for case, direction in cases:
        for record in auto_seismic_of(context.building.tables, case):
            compare_site(context, checklist, record)
            _factors(context, checklist, record, direction)
            _range(context, checklist, record)
    if not checklist.table.rows:
        raise Missing(export_it("auto_seismic"))
    return checklist.finding()


def _factors(context: Context, checklist: Checklist, record: Record, direction: str) -> None:
    axis = context.axes[direction]
    for column, expected in (("r", axis.r), ("omega0", axis.omega0), ("cd", axis.cd), ("ie", context.ie)):
        compare_figure(checklist, record, column, expected)
    if record.number("coefficient") is not None:
        compare_figure(checklist, record, "coefficient", axis.cs)
        # 7.8.3 allows k = 2 in place of interpolating.
        if record.number("exponent") != 2 or axis.k <= 1:
            compare_figure(checklist, record, "exponent", axis.k)
    shifted = any(record.is_yes(f"{direction.lower()}_{side}") for side in ("plus", "minus"))
    if shifted and (ratio := record.reading("eccentricity")):
        found, least = (
            Quantity("accidental_eccentricity", ratio),
            Quantity("accidental_eccentricity", ACCIDENTAL_ECCENTRICITY),
        )
        item = say("item", name=record["name"], what=found.measure.label)
        checklist.add(item, at_least(found, least, WARN), found, least, say("differs"))


def _range(context: Context, checklist: Checklist, record: Record) -> None:
    """The load must reach from the seismic base to the highest story with mass."""
    building = context.building
    keys = [story.key for story in building.stories]
    if fold(record["top_story"]) in keys:
        top = building.floors[0]
        status = PASS if keys.index(fold(record["top_story"])) <= keys.index(top.key) else WARN
        checklist.add(say("top", name=record["name"]), status, record["top_story"], top.name, say("range"))
    if bottom := record["bottom_story"]:
        base = building.base_story.name if building.base_story else building.stack.base_name or "Base"
        same = fold(bottom) == fold(base) or (building.base_story is None and fold(bottom) not in keys)
        checklist.add(say("bottom", name=record["name"]), PASS if same else WARN, bottom, base, say("range"))
