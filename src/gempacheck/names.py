"""How names of stories, cases and keys are matched."""

import difflib
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

DIRECTIONS = ("X", "Y")


@lru_cache(maxsize=65536)
def fold(name: str) -> str:
    """ETABS names are unique whatever their letter case, and people add spaces."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def nearest(name: str, known: Iterable[str]) -> str:
    by_fold = {fold(candidate): candidate for candidate in known}
    matches = difflib.get_close_matches(fold(name), by_fold, n=1, cutoff=0)
    return by_fold[matches[0]] if matches else ""


def across(direction: str) -> str:
    return "Y" if direction == "X" else "X"
