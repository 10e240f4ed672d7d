"""The share of the story shear that the moment frames of a dual system take."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

from gempacheck.errors import InputError, Missing, NotApplicable
from gempacheck.formula import minimum
from gempacheck.model.cases import label
from gempacheck.model.forces import no_rows, story_shears
from gempacheck.model.stories import Story
from gempacheck.model.tables import Record
from gempacheck.names import fold
from gempacheck.quantity import Quantity
from gempacheck.results import WARN, Finding, Row, Table
from gempacheck.rules.common import at_least, height_chart, with_gaps
from gempacheck.rules.context import Context
from gempacheck.sni import irregularity as sni
from gempacheck.text import section

say = section("dual-system")


class Part(NamedTuple):
    """The rows that make up the walls' or the frames' shear in one story."""

    story: Story
    records: list[Record]
    of_walls: bool
    terms: Callable[[Record], list[float]]


def check(context: Context, direction: str) -> Finding:
    system = context.axes[direction].system
    if not system.is_dual:
        raise NotApplicable(say("not_dual", system=system.row))
    limit = Quantity("required_frame_share", sni.FRAME_SHARE)
    rows: dict[Story, Row] = {}
    cases, gaps = context.roles.design(direction), []
    for case in cases:
        parts = list(_parts(context, case, direction))
        for step, totals in story_shears(context.building, case, direction).items():
            for part in parts:
                records = [record for record in part.records if record["step"] == step]
                if records and part.story.key in totals:
                    row = Row({"story": part.story.name, "case": label(case, step)}, places=[r.place for r in records])
                    row.put("story_shear", totals[part.story.key])
                    _put_share(
                        row,
                        part,
                        records,
                        signed=step not in ("Max", "Min") and not context.roles.is_spectrum(case, direction),
                    )
                    rows[part.story] = min(row, rows.get(part.story, row), key=lambda own: own["frame_share"].number)
                elif part.records:
                    gaps.append(say("lacking", story=part.story.name, case=label(case, step)))
    table = Table(rows=[rows[story] for story in context.floors if story in rows])
    if not table.rows:
        raise Missing(say("no_source"))
    for row in table.rows:
        share = row["frame_share"]
        if 0 < share.number < limit.number:
            row.put("frame_factor", limit / share)
        row.judge(at_least(share, limit, WARN), share, limit)
    governing = table.govern("frame_share", lowest=True)
    value = Quantity("least_frame_share", minimum(*table.column("frame_share")))
    factor = governing["frame_factor"] if governing.has("frame_factor") else None
    key = "pass" if value >= limit else "none" if factor is None else "warn"
    finding = Finding(
        table.status(),
        say(key, value=value, limit=limit, story=governing.story, factor=factor),
        value,
        limit,
        governing.story,
        remarks=[say("spectrum")] if context.roles.is_spectrum(cases[0], direction) else [],
        details={"frame_factor": None if factor is None else factor.value},
        tables=[table],
        charts=[height_chart(context, say("title"), table, ["frame_share"], [limit])] if table.rows[1:] else [],
    )
    if unseen := [story.name for story in context.floors if story not in rows]:
        finding.remarks.append(say("unseen", stories=unseen))
    if system.row == "F":
        finding.remarks.append(say("interactive"))
    return with_gaps(finding, gaps if context.floors[-1] in rows else [say("no_base", story=context.floors[-1].name)])


def _put_share(row: Row, part: Part, records: list[Record], *, signed: bool) -> None:
    """A spectrum's results have no signs, so they are added as magnitudes."""
    terms = [term for record in records for term in part.terms(record)]
    force, whole = abs(sum(terms)) if signed else sum(map(abs, terms)), row["story_shear"]
    if part.of_walls:
        frames = row.put("frame_shear", whole - row.put("wall_shear", force))
    else:
        frames = row.put("frame_shear", force)
    row.put("frame_share", frames / whole)


def _figure(record: Record, column: str) -> float:
    if (value := record.number(column)) is None:
        raise Missing(say("blank", place=record.place))
    return value


def _named(records: list[Record], column: str, names: list[str], key: str) -> list[Record]:
    known = {fold(record[column]): record[column] for record in records}
    for name in names:
        if fold(name) not in known:
            raise InputError(say("unknown_name", key=key, name=name, known=list(known.values())))
    return [record for record in records if fold(record[column]) in map(fold, names)]


def _parts(context: Context, case: str, direction: str) -> Iterator[Part]:
    dual, building = context.project.dual, context.building
    if cuts := dual.frame_cuts or dual.wall_cuts:
        key, column = "frame_cuts" if dual.frame_cuts else "wall_cuts", "f1" if direction == "X" else "f2"
        records = _rows(context, "analysis_cuts", case)
        for name, names in cuts.items():
            own = _named(records, "cut", names, key)
            yield Part(building.story(name, f"[dual] {key}"), own, not dual.frame_cuts, lambda r: [_figure(r, column)])
    elif supports := dual.frame_supports or dual.wall_supports:
        key = "frame_supports" if dual.frame_supports else "wall_supports"
        own = _named(_rows(context, "joint_reactions", case), "label", supports, key)
        yield Part(building.stories[-1], own, not dual.frame_supports, lambda r: [_figure(r, f"f{direction.lower()}")])
    else:
        yield from _piers(context, case, direction)


def _rows(context: Context, table: str, case: str) -> list[Record]:
    if records := context.building.tables.of_case(table, case):
        return records
    raise Missing(no_rows(case, table))


def _piers(context: Context, case: str, direction: str) -> Iterator[Part]:
    dual, tables = context.project.dual, context.building.tables
    records = [record for record in tables.of_case("pier_forces", case) if record["location"] == "Bottom"]
    if not records:
        raise Missing(say("no_source"))
    records = _named(records, "pier", dual.piers, "piers") if dual.piers else records
    exported = {(record.story, fold(record["pier"])): record.number("angle") for record in tables.rows("pier_sections")}
    given = {fold(name): angle for name, angle in dual.pier_angles.items()}

    def in_plan(record: Record) -> list[float]:
        """V2 lies along the pier's axis, and V3 a quarter turn further."""
        angle = given.get(fold(record["pier"]), exported.get((record.story, fold(record["pier"]))))
        if angle is None:
            raise Missing(say("no_angle", pier=record["pier"]))
        turn = math.radians(angle - (0 if direction == "X" else 90))
        return [_figure(record, "v2") * math.cos(turn), -_figure(record, "v3") * math.sin(turn)]

    # A pier that is left out would pass its shear to the frames.
    known = [*tables.rows("pier_sections"), *tables.firsts("pier_forces", "story", "pier")]
    present = {(record.story, fold(record["pier"])) for record in records}
    lacking = {
        record.story: record["pier"]
        for record in reversed(known)
        if (record.story, fold(record["pier"])) not in present
        and (not dual.piers or fold(record["pier"]) in map(fold, dual.piers))
    }
    for story in context.floors:
        if story.key in lacking:
            raise Missing(say("pier_lacking", pier=lacking[story.key], story=story.name, case=case))
        yield Part(story, [record for record in records if record.story == story.key], True, in_plan)
