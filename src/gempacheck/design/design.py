"""The design values of the whole building."""

from functools import cached_property

from gempacheck.design.roles import Roles
from gempacheck.design.site import SiteValues
from gempacheck.design.sources import PROJECT, cite, set_key
from gempacheck.design.weights import Weights, story_weights, total_weight
from gempacheck.errors import Absent, Missing
from gempacheck.model.building import Building
from gempacheck.model.modes import Modes, read_modes
from gempacheck.model.stories import Story
from gempacheck.project.file import ProjectFile
from gempacheck.quantity import Quantity
from gempacheck.sni import site as sni
from gempacheck.sni.editions import EDITIONS
from gempacheck.text import Text, section, text

say = section("design")


class Design:
    """Each property raises `Missing` where its data is lacking."""

    def __init__(self, file: ProjectFile, building: Building) -> None:
        self.file, self.project, self.building = file, file.project, building
        self.structure = self.project.building
        self.edition = EDITIONS[self.project.project.edition]
        self.notes: list[Text] = building.notes
        self.roles = Roles(self.project.cases, building, self.notes, trust_guesses=not file.given)

    def cite(self, subject: str) -> Text:
        return cite(self.edition, subject)

    @cached_property
    def site(self) -> SiteValues:
        if self.project.site is None:
            raise Missing(set_key("[site] class, ss, s1"))
        return SiteValues(self.project.site, self.edition, self.notes)

    @property
    def risk_category(self) -> str:
        if self.structure.risk_category is None:
            raise Missing(set_key("[building] risk_category"))
        return self.structure.risk_category

    @cached_property
    def ie(self) -> Quantity:
        if self.project.isolation:
            return Quantity("ie", 1.0, text("source.standard", reference="12.2.1"), "Ie")
        return Quantity("ie", sni.IMPORTANCE[self.risk_category], self.cite("ie"), "Ie")

    @cached_property
    def design_category(self) -> Quantity:
        category = sni.design_category(self.site.sds, self.site.sd1, self.site.s1, self.risk_category)
        return Quantity("design_category", category, self.cite("design_category"), "Category")

    @property
    def category(self) -> str:
        return str(self.design_category.value)

    @property
    def known_category(self) -> str | None:
        try:
            return self.category
        except Missing:
            return None

    @cached_property
    def modes(self) -> Modes:
        modes = read_modes(self.building.tables, self.project.cases.modal)
        self.notes += filter(None, [modes.note, say("shared_modes") if self.building.tables.tower else None])
        return modes

    @cached_property
    def weights(self) -> Weights:
        weights = story_weights(self.building, self.notes)
        if not any(weight.value for weight in weights.table.column("story_weight")):
            raise Missing(text("model.nothing_above_base"))
        return weights

    @cached_property
    def weight(self) -> Quantity:
        if self.structure.weight:
            return Quantity("weight", self.structure.weight, PROJECT, "W")
        return total_weight(self.weights)

    @property
    def weight_gaps(self) -> list[Text]:
        """Why W may be too small. Checks that lean on it can then fail, but not pass."""
        try:
            return [] if self.structure.weight else self.weights.gaps
        except Absent:
            return []

    @cached_property
    def height(self) -> Quantity:
        if self.structure.height:
            return Quantity("building_height", self.structure.height, PROJECT, "hn")
        try:
            top = self._top_with_mass()
            return Quantity("building_height", top.elevation - self.building.base_level, top.place, "hn")
        except Missing as missing:
            raise Missing(text("model.or_key", first=missing.message, key="[building] height")) from None

    def _top_with_mass(self) -> Story:
        try:
            return next((s for s in self.building.floors if self.building.masses.of(s)), self.building.floors[0])
        except Missing:
            return self.building.floors[0]

    @cached_property
    def story_count(self) -> Quantity:
        return Quantity("story_count", float(len(self.building.floors)), say("counted"), "N_stories")

    @cached_property
    def superstructure(self) -> list[Story]:
        """The stories that the drift and irregularity rules look at: all, or those above the isolators."""
        stories, isolation = self.building.stories, self.project.isolation
        if isolation is None:
            return stories
        if isolation.story is None:
            raise Missing(set_key("[isolation] story"))
        if above := stories[: stories.index(self.building.story(isolation.story, "[isolation] story"))]:
            return above
        raise Missing(say("nothing_isolated", story=isolation.story))

    @property
    def floors(self) -> list[Story]:
        if floors := [story for story in self.building.floors if story in self.superstructure]:
            return floors
        raise Missing(text("model.nothing_above_base"))
