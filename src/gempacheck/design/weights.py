"""The effective seismic weight, story by story."""

from typing import NamedTuple

from gempacheck.formula import GRAVITY, total
from gempacheck.model.building import Building
from gempacheck.model.stories import Story
from gempacheck.model.tables import title
from gempacheck.quantity import Quantity
from gempacheck.results import Row, Table
from gempacheck.text import Text, section

say = section("design")


class Weights(NamedTuple):
    table: Table
    rows: dict[Story, Row]  # top first
    gaps: list[Text]  # where any, the sum is only a lower bound

    def of(self, story: Story) -> Quantity:
        return self.rows[story]["story_weight"]


def story_weights(building: Building, notes: list[Text]) -> Weights:
    masses = building.masses
    table, rows = Table(say("weights")), {}
    for story in building.above_base:
        if readings := masses.by_story.get(story.key):
            rows[story] = row = table.add(story=story.name)
            if story.level is not None:
                row.cells["level"] = Quantity("level", story.level - building.base_level, story.place)
            row.places = [part.place for part in readings]
            mass = row.put("mass", sum(part.value for part in readings))
            if len(readings) > 1:
                notes.append(say("several_diaphragms"))
            row.put("story_weight", mass * GRAVITY)
    if masses.table != "story_masses":
        notes.append(say("diaphragm_masses", table=title(masses.table)))
    lacking = [story.name for story in building.lacking(masses.by_story)]
    return Weights(table, rows, [say("mass_gap", table=title(masses.table), stories=lacking)] if lacking else [])


def total_weight(weights: Weights) -> Quantity:
    return Quantity("weight", total(weights.table.column("story_weight")), name="W")
