"""The modes of one modal case."""

from collections import defaultdict
from typing import NamedTuple

from gempacheck.errors import Absent, InputError, Missing
from gempacheck.model.tables import Record, Tables, export_it
from gempacheck.names import DIRECTIONS, fold
from gempacheck.place import Reading
from gempacheck.text import Text, section

say = section("model")


class Mode(NamedTuple):
    number: int
    period: Reading
    ratios: dict[str, Reading]
    torsion: Reading | None
    stated_sums: dict[str, Reading | None]


class Modes(NamedTuple):
    modes: list[Mode]
    note: Text | None

    def dominant(self, direction: str) -> Mode:
        return max(self.modes, key=lambda mode: mode.ratios[direction].value)

    def mass(self, direction: str) -> float:
        return sum(mode.ratios[direction].value for mode in self.modes)


def read_modes(tables: Tables, wanted: str | None) -> Modes:
    by_case: dict[str, list[Record]] = defaultdict(list)
    for record in tables.rows("modal_mass_ratios"):
        by_case[fold(record["modal_case"])].append(record)
    if not by_case:
        raise Absent(export_it("modal_mass_ratios"))
    names = [records[0]["modal_case"] for records in by_case.values()]
    if wanted and fold(wanted) not in by_case and any(names):
        raise InputError(say("unknown_case", key="modal", name=wanted, cases=names))
    if len(by_case) == 1 or wanted:
        return Modes(_modes(by_case.get(fold(wanted or "")) or next(iter(by_case.values()))), None)
    # The one that the spectrum cases use; failing that, the one with the least mass, so that none is flattered.
    used = {fold(record["modal_case"]) for record in tables.rows("spectrum_cases")} & by_case.keys()
    candidates = {key: Modes(_modes(records), None) for key, records in by_case.items() if key in used or not used}
    key = min(candidates, key=lambda key: round(min(candidates[key].mass(d) for d in DIRECTIONS), 3))
    return Modes(candidates[key].modes, say("modal_case", case=by_case[key][0]["modal_case"], cases=names))


def _modes(records: list[Record]) -> list[Mode]:
    modes = []
    for number, record in enumerate(sorted(records, key=lambda record: record.number("mode") or 0), 1):
        period, x, y = (record.reading(column) for column in ("period", "ux", "uy"))
        if record.number("mode") != number or not (period and x and y) or min(period.value, x.value, y.value) < 0:
            raise Missing(say("mode_lacking", mode=number, place=record.place))
        sums = {direction: record.reading(f"sum_u{direction.lower()}") for direction in DIRECTIONS}
        modes.append(Mode(number, period, {"X": x, "Y": y}, record.reading("rz"), sums))
    return modes
