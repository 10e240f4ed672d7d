"""The stiffness modifiers of concrete members against SNI 2847."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from gempacheck.errors import Missing, NotApplicable
from gempacheck.formula import both, when
from gempacheck.model.tables import Record, Tables, export_it
from gempacheck.names import fold
from gempacheck.place import Place
from gempacheck.results import PASS, WARN, Finding, Table
from gempacheck.rules.common import with_gaps
from gempacheck.rules.context import Context
from gempacheck.sni import concrete
from gempacheck.text import section, text

say = section("cracked-sections")
_ROUNDING = 0.005


class Member(NamedTuple):
    kind: str
    section: str
    modifier: float  # the section's times the object's
    place: Place


def check(context: Context) -> Finding:
    tables = context.building.tables
    if not any(tables.has(name) for name in ("frame_sections", "wall_sections", "slab_sections")):
        raise Missing(
            export_it("frame_sections", "wall_sections", "frames", "frame_modifiers", "areas", "area_modifiers")
        )
    members = [*_frames(tables), *_shells(tables, "wall", "f22"), *_shells(tables, "slab", "m11")]
    if not members:
        raise NotApplicable(say("no_concrete"))
    uniform = all(member.modifier <= concrete.UNIFORM_INERTIA + _ROUNDING for member in members)
    table = Table()
    for (kind, modifier), count in sorted(Counter((m.kind, m.modifier) for m in members).items()):
        alike = [member for member in members if (member.kind, member.modifier) == (kind, modifier)]
        row = table.add(
            member=say(kind), sections=text("common.list", items=list(dict.fromkeys(m.section for m in alike)))
        )
        row.places = [alike[0].place]
        row.put("member_count", float(count))
        found = row.put("modifier", modifier)
        least = row.put("least_modifier", concrete.LEAST_INERTIA[kind])
        most = row.put("cracked_modifier", max(concrete.CRACKED_INERTIA[kind], concrete.UNIFORM_INERTIA * uniform))
        row.judge(when(both(found <= most + _ROUNDING, found >= least - _ROUNDING), PASS, WARN), found, most)
    flagged = [row for row in table.rows if row.status is WARN]
    finding = Finding(table.status(), say("pass"), tables=[table])
    if flagged:
        table.governing = first = max(flagged, key=lambda row: row["member_count"].number)
        words = {"member": first.cells["member"], "found": first["modifier"], "expected": first["cracked_modifier"]}
        finding.message = say("warn", **words, count=len(flagged))
    if not (tables.has("frames") or tables.has("areas")):
        finding.remarks.append(say("sections_only"))
    assigned = _assigned(tables, "frame_sections", "frames", "frame_modifiers")
    untyped = [defined["name"] for defined, member, _ in assigned if not (member["type"] or defined["type"])]
    if untyped and not flagged:
        return with_gaps(finding, [say("untyped", sections=list(dict.fromkeys(untyped)))])
    return finding


def _modifier(record: Record | None, *columns: str) -> float:
    values = [record.number(column) for column in columns] if record else []
    return max((1.0 if value is None else value for value in values), default=1.0)


def _assigned(
    tables: Tables, sections: str, members: str, modifiers: str
) -> Iterator[tuple[Record, Record, Record | None]]:
    """Each member with its section and its own modifiers; each section alone, where members were not exported."""
    by_name = {fold(record["name"]): record for record in tables.rows(sections)}
    if not tables.has(members):
        yield from ((record, record, None) for record in by_name.values())
    own = {(record.story, record["label"]): record for record in tables.rows(modifiers)}
    for member in tables.rows(members):
        if defined := by_name.get(fold(member["section"])):
            yield defined, member, own.get((member.story, member["label"]))


def _frames(tables: Tables) -> Iterator[Member]:
    for defined, member, own in _assigned(tables, "frame_sections", "frames", "frame_modifiers"):
        kind = (member["type"] or defined["type"]).lower()
        if kind in ("column", "beam"):
            axes = ("i22", "i33") if kind == "column" else ("i33",)
            modifier = max(_modifier(defined, axis) * _modifier(own, axis) for axis in axes)
            yield Member(kind, defined["name"], round(modifier, 3), defined.place)


def _shells(tables: Tables, kind: str, column: str) -> Iterator[Member]:
    for defined, _, own in _assigned(tables, f"{kind}_sections", "areas", "area_modifiers"):
        # A membrane slab has no bending stiffness to crack.
        if kind == "wall" or "membrane" not in defined["type"].lower():
            yield Member(
                kind, defined["name"], round(_modifier(defined, column) * _modifier(own, column), 3), defined.place
            )
