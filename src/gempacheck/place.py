"""Where a figure was read."""

from typing import NamedTuple

from gempacheck.text import text


class Place(NamedTuple):
    file: str
    sheet: str
    row: int

    @property
    def table(self) -> str:
        return f"{self.file} › {self.sheet}" if self.sheet else self.file

    def render(self, language: str) -> str:
        return text("input.place", table=self.table, row=self.row).render(language)


class Reading(NamedTuple):
    """A figure from an export, in kN, m and s."""

    value: float
    place: Place

    def magnitude(self) -> "Reading":
        return Reading(abs(self.value), self.place)
