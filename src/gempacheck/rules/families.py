"""Which gravity cases are dead load and which are live."""

import re

from gempacheck.model.definitions import pattern_types
from gempacheck.rules.context import Context

_BY_NAME = {"dead": r"dead|mati|^s?i?dl|^s?d$|^sw$|^bm", "live": r"live|hidup|^ll|^l$|^bh"}


def load_families(context: Context) -> dict[str, list[str]]:
    """As declared; else by load pattern; else by name, if every name tells. Empty where unknown."""
    cases = context.project.cases
    if cases.dead:
        return {"dead": cases.dead, "live": cases.live}
    found: dict[str, list[str]] = {"dead": [], "live": [], "roof": []}
    for case in context.optional(lambda: context.roles.gravity) or {}:
        types = pattern_types(context.building.tables, case)
        types = types or {family for family, pattern in _BY_NAME.items() if re.search(pattern, case, re.IGNORECASE)}
        if len(types) != 1 or not types <= found.keys():
            return {"dead": [], "live": []}
        found[types.pop()].append(case)
    return found
