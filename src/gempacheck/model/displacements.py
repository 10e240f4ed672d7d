"""The largest displacement of each floor."""

from collections.abc import Sequence
from typing import NamedTuple

from gempacheck.errors import Missing
from gempacheck.model.building import Building
from gempacheck.model.cases import label
from gempacheck.model.drifts import CENTRES, gap
from gempacheck.model.forces import ByStory, by_step, largest_by_story, no_rows
from gempacheck.text import Text

SOURCES = ("displacement_spread", "joint_drifts", CENTRES)


class Displacements(NamedTuple):
    profiles: dict[tuple[str, str], ByStory]  # by case and step
    at_centres: bool
    gaps: list[Text]


def read_displacements(building: Building, cases: Sequence[str], direction: str) -> Displacements:
    profiles, at_centres, gaps = {}, False, []
    for case in cases:
        source = next((name for name in SOURCES if building.tables.of_case(name, case)), None)
        if source is None:
            raise Missing(no_rows(case, SOURCES[0]))
        at_centres |= source == CENTRES
        column = "largest" if source == SOURCES[0] else f"u{direction.lower()}"
        for step, records in by_step(building, building.tables.of_case(source, case), case, direction).items():
            own = [record for record in records if column != "largest" or record["direction"] == direction]
            profiles[case, step] = largest_by_story(own, column)
            if lacking := building.lacking(profiles[case, step]):
                gaps.append(gap(source, label(case, step), lacking))
    return Displacements(profiles, at_centres, gaps)
