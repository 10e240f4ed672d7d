"""The stories, top first: from their definitions, else from the levels in the results."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from itertools import pairwise

from gempacheck.errors import Missing
from gempacheck.model.tables import Record, Tables, export_it, title
from gempacheck.names import fold
from gempacheck.place import Place, Reading
from gempacheck.text import Text, section

say = section("model")
LEVEL_TOLERANCE = 1e-4  # m
_WITH_LEVELS = ("story_drifts", "centre_displacements", "diaphragm_drift_spread", "story_response")
_WITH_STORIES = ("story_forces", "story_drift_spread", "story_stiffness", "mass_centres")


@dataclass(frozen=True, eq=False)
class Story:
    name: str
    level: float | None
    rise: float | None  # its own height
    place: Place

    @property
    def key(self) -> str:
        return fold(self.name)

    @property
    def elevation(self) -> float:
        if self.level is None:
            raise Missing(export_it("stories"))
        return self.level

    @property
    def height(self) -> Reading:
        if self.rise is None:
            raise Missing(export_it("stories"))
        return Reading(self.rise, self.place)


@dataclass
class Stack:
    stories: list[Story]
    base_name: str | None
    base_level: float
    notes: list[Text] = field(default_factory=list)


def read_stack(tables: Tables) -> Stack:
    if tables.has("stories"):
        return _from_definitions(tables)
    return _from_results(tables)


def _levels(tables: Tables) -> dict[str, Reading]:
    """A story's level is the highest Z that the first table to give one has for it."""
    levels: dict[str, Reading] = {}
    for table in _WITH_LEVELS:
        own: dict[str, Reading] = {}
        for record in tables.firsts(table, "story", "z") if _states_levels(tables, table) else []:
            if z := record.reading("z"):
                own[record.story] = max(z, own.get(record.story, z))
        levels = own | levels
    return levels


def _states_levels(tables: Tables, table: str) -> bool:
    loaded = tables.export.load(table)
    return loaded is not None and "z" not in loaded.unknown_units and not all(map(math.isnan, loaded.columns["z"]))


def _reaction_level(tables: Tables) -> float | None:
    records = [] if tables.tower else tables.firsts("base_reactions", "z")
    return next((z for record in records if (z := record.number("z")) is not None), None)


def _from_definitions(tables: Tables) -> Stack:
    rows = tables.rows("stories")
    bases = [
        *tables.rows("tower_bases"),
        *(row for row in rows if not row.number("height") and row.number("z") is not None),
    ]
    defined = [row for row in rows if row.story not in {base.story for base in bases} and row.number("height") != 0]
    defined = [row for row in defined if row.number("height") is not None or row.story != "base"]
    for row in defined:
        if (row.number("height") or 0) <= 0:
            raise Missing(say("no_height", story=row["story"], place=row.place))
    if not defined:
        raise Missing(export_it("stories"))
    _refuse_strangers(tables, {row.story for row in [*defined, *bases]})
    levels = {key: reading.value for key, reading in _levels(tables).items()}
    levels |= {row.story: z for row in defined if (z := row.number("z")) is not None}
    defined = _top_first(tables, defined, levels)
    heights = [row.number("height") or 0.0 for row in defined]
    above_base = [sum(heights[index:]) for index in range(len(heights))]
    implied = [levels[row.story] - up for row, up in zip(defined, above_base, strict=True) if row.story in levels]
    candidates = [*(base.number("z") for base in bases), *implied[-1:]]
    base = next((level for level in candidates if level is not None), None)
    base = (_reaction_level(tables) or 0.0) if base is None else base
    stories = [
        Story(row["story"], base + up, height, row.place)
        for row, up, height in zip(defined, above_base, heights, strict=True)
    ]
    return Stack(stories, bases[0]["story"] if bases else None, base)


def _top_first(tables: Tables, defined: list[Record], levels: dict[str, float]) -> list[Record]:
    """ETABS lists the top story first, but people sort."""
    if all(row.story in levels for row in defined):
        return sorted(defined, key=lambda row: -levels[row.story])
    known = [levels[row.story] for row in defined if row.story in levels]
    upside_down = known[0] < known[-1] if len(known) > 1 else _is_upside_down(tables, [row.story for row in defined])
    return defined[::-1] if upside_down else defined


def _is_upside_down(tables: Tables, keys: list[str]) -> bool:
    """Forces gather downwards, and displacements upwards."""
    for table, columns, sign in (("story_forces", ("p", "vx", "vy"), 1), ("centre_displacements", ("ux", "uy"), -1)):
        sizes: dict[str, float] = {}
        for record in tables.firsts(table, "story", "case", "step"):
            size = max(abs(record.unscaled(column) or 0) for column in columns)
            sizes[record.story] = max(size, sizes.get(record.story, 0))
        present = [sizes[key] for key in keys if key in sizes]
        if len(present) > 1:
            return sign * (present[0] - present[-1]) > 0
    return False


def _refuse_strangers(tables: Tables, defined: set[str]) -> None:
    """A story with results but no definition would go unchecked."""
    for table in ("story_drifts", "centre_displacements", "story_forces"):
        strangers = [record for record in tables.firsts(table, "story") if record.story not in defined | {"base"}]
        if strangers:
            raise Missing(say("stranger", story=strangers[0]["story"], table=title(table), place=strangers[0].place))


def _from_results(tables: Tables) -> Stack:
    for table in _WITH_LEVELS:
        for record in tables.firsts(table, "story")[:1]:
            record.number("z")  # levels in unknown units are refused, not dropped
    levels = _levels(tables)
    named: dict[str, Record] = {}
    for table in (*_WITH_LEVELS, *_WITH_STORIES):
        for record in tables.firsts(table, "story"):
            named.setdefault(record.story, record)
    base_row = named.pop("base", None)
    if not named:
        raise Missing(export_it("stories"))
    if not levels:
        keys = list(named)[::-1] if _is_upside_down(tables, list(named)) else list(named)
        return Stack([Story(named[key]["story"], None, None, named[key].place) for key in keys], None, 0.0)
    if unplaced := [record for key, record in named.items() if key not in levels]:
        raise Missing(say("no_level", story=unplaced[0]["story"], place=unplaced[0].place))
    reaction_level = _reaction_level(tables)
    base = levels["base"].value if base_row and "base" in levels else reaction_level or 0.0
    note = say("base_zero") if reaction_level is None else say("base_from_reactions", level=base)
    keys = sorted(named, key=lambda key: -levels[key].value)
    stories = []
    for key, below in pairwise([*keys, ""]):
        rise = levels[key].value - (levels[below].value if below else base)
        stories.append(
            Story(named[key]["story"], levels[key].value, rise if rise > LEVEL_TOLERANCE else None, levels[key].place)
        )
    return Stack(stories, base_row["story"] if base_row else None, base, [say("stories_from_levels"), note])
