"""What the model's definitions say about its loads."""

from __future__ import annotations

import math
from collections import defaultdict
from typing import NamedTuple

from gempacheck.errors import Missing
from gempacheck.model.tables import Record, Tables
from gempacheck.names import fold
from gempacheck.text import text

_ENVELOPES = ("envelope", "enve")
_MOST_ALTERNATIVES = 4096
Factors = dict[str, float]  # by folded case name


class SpectrumLoad(NamedTuple):
    record: Record
    direction: str | None  # None for a vertical load, or one rotated off the axes


def spectrum_loads(tables: Tables, case: str) -> list[SpectrumLoad]:
    loads = []
    for record in tables.named("spectrum_cases", case):
        turn = {"U1": 0, "UX": 0, "U2": 90, "UY": 90}.get(record["load"].upper())
        angle = None if turn is None else round(turn + (record.number("angle") or 0)) % 180
        loads.append(SpectrumLoad(record, {0: "X", 90: "Y", None: None}.get(angle)))
    return loads


def load_family(pattern_type: str) -> str:
    """dead, live, roof, seismic, or the type's own name."""
    words = fold(pattern_type)
    if "dead" in words:
        return "dead"
    if "live" in words:
        return "roof" if "roof" in words else "live"
    return {"quake": "seismic"}.get(words, words)


def patterns_of(tables: Tables, case: str) -> list[tuple[Record, float]]:
    """A static case's load patterns with their factors. Without case definitions, the pattern of its own name."""
    loads = [(load["load"], load.number("factor") or 1.0) for load in tables.named("static_cases", case)]
    return [
        (pattern, factor) for name, factor in loads or [(case, 1.0)] for pattern in tables.named("load_patterns", name)
    ]


def pattern_types(tables: Tables, case: str) -> set[str]:
    return {load_family(pattern["type"]) for pattern, _ in patterns_of(tables, case)}


def gravity_cases(tables: Tables) -> dict[str, str]:
    """The cases that hold each dead and live pattern once and unfactored, each with its family."""
    listed = tables.firsts("static_cases", "name") or tables.rows("load_patterns")
    cases: dict[str, str] = {}
    counted: set[str] = set()
    for case in sorted((record["name"] for record in listed), key=lambda case: len(patterns_of(tables, case))):
        patterns = patterns_of(tables, case)
        names = {fold(pattern["name"]) for pattern, _ in patterns}
        families = pattern_types(tables, case)
        unfactored = all(math.isclose(factor, 1) for _, factor in patterns)
        if len(families) == 1 and families <= {"dead", "live", "roof"} and unfactored and counted.isdisjoint(names):
            cases[case] = families.pop()
            counted |= names
    return cases


def expand_combinations(tables: Tables) -> dict[str, list[Factors]]:
    """Each combination as the sums of cases that it stands for: one, or several where it holds an envelope."""
    terms: dict[str, list[Record]] = defaultdict(list)
    for record in tables.rows("combinations"):
        if record["load"] and record.number("factor") is None:
            raise Missing(text("model.no_factor", place=record.place))
        terms[fold(record["name"])].append(record)
    done: dict[str, list[Factors]] = {}

    def expand(key: str) -> list[Factors]:
        if key not in terms:
            return [{key: 1.0}]
        if key not in done:
            done[key] = []  # a combination that holds itself stands for nothing
            parts = [
                [_scaled(sum_, term.number("factor") or 0.0) for sum_ in expand(fold(term["load"]))]
                for term in terms[key]
            ]
            kind = fold(terms[key][0]["type"])
            if kind in _ENVELOPES:
                done[key] = [sum_ for part in parts for sum_ in part][:_MOST_ALTERNATIVES]
            elif "srss" not in kind:
                sums: list[Factors] = [{}]
                for part in parts:
                    sums = [_added(first, second) for first in sums for second in part][:_MOST_ALTERNATIVES]
                done[key] = sums
        return done[key]

    return {records[0]["name"]: expand(key) for key, records in terms.items()}


def _scaled(factors: Factors, scale: float) -> Factors:
    return {case: factor * scale for case, factor in factors.items()}


def _added(first: Factors, second: Factors) -> Factors:
    return first | {case: first.get(case, 0.0) + factor for case, factor in second.items()}


def auto_seismic_of(tables: Tables, case: str) -> list[Record]:
    names = [load["load"] for load in tables.named("static_cases", case)] or [case]
    return [record for name in names for record in tables.named("auto_seismic", name)]
