"""The design values of one direction: its system, period, base shear and story forces."""

from functools import cached_property

from gempacheck.design.design import Design
from gempacheck.design.sources import PROJECT, set_key
from gempacheck.errors import Absent, InputError, Missing
from gempacheck.formula import Num, minimum, total
from gempacheck.model.stories import Story
from gempacheck.quantity import Origin, Quantity
from gempacheck.results import Row, Table
from gempacheck.sni import isolation, static
from gempacheck.sni.systems import SYSTEMS, System
from gempacheck.text import Text, section, text

say = section("design")


class Axis:
    def __init__(self, design: Design, direction: str) -> None:
        self._design, self.direction = design, direction

    def _named(self, key: str, name: str, origin: Origin, source: Text | None = None) -> Quantity:
        return Quantity(key, origin, source, f"{name}_{self.direction}")

    def given(self, key: str) -> float | None:
        value: float | None = self._design.structure.towards(key, self.direction)
        return value

    @property
    def system(self) -> System:
        row = self._design.structure.towards("system", self.direction)
        if row is None:
            raise Missing(set_key("[building] system"))
        return SYSTEMS[row]

    def _factor(self, key: str, name: str) -> Quantity:
        given = self.given(key)
        return self._named(
            key, name, given or getattr(self.system, key), PROJECT if given else self._design.cite("system")
        )

    @cached_property
    def r(self) -> Quantity:
        return self._factor("r", "R")

    @cached_property
    def omega0(self) -> Quantity:
        return self._factor("omega0", "Omega0")

    @cached_property
    def cd(self) -> Quantity:
        return self._factor("cd", "Cd")

    @cached_property
    def ri(self) -> Quantity:
        return self._named("ri", "RI", isolation.reduction(self.r), text("source.standard", reference="12.5.4.2"))

    @property
    def drift_amplifier(self) -> Quantity:
        return self.ri if self._design.project.isolation else self.cd

    @cached_property
    def period_coefficients(self) -> list[Quantity]:
        ct, exponent = self.system.period_coefficients
        source = self._design.cite("ct")
        return [self._named("ct", "Ct", ct, source), self._named("exponent", "Exponent", exponent, source)]

    @cached_property
    def ta(self) -> Quantity:
        design = self._design
        if design.structure.ta == "height":
            ct, exponent = self.period_coefficients
            return self._named("ta", "Ta", static.approximate_period(ct, design.height, exponent), design.cite("ta"))
        heights = [story.height.value for story in design.building.floors]
        typical = min(heights) if design.edition.lowest_story_bounds_ta else sum(heights) / len(heights)
        if not self.system.may_count_stories or len(heights) > 12 or typical < 3 - 1e-9:
            raise InputError(say("ta_not_allowed", system=self.system.row, stories=len(heights), height=typical))
        return self._named("ta", "Ta", static.period_from_stories(design.story_count), design.cite("ta_stories"))

    @cached_property
    def cu(self) -> Quantity:
        return self._named("cu", "Cu", static.period_cap_coefficient(self._design.site.sd1), self._design.cite("cu"))

    @cached_property
    def period_cap(self) -> Quantity:
        return self._named("period_cap", "Tmax", self.cu * self.ta, self._design.cite("period_used"))

    @cached_property
    def period_computed(self) -> Quantity:
        if given := self.given("period"):
            return self._named("period_computed", "Tc", given, PROJECT)
        return self._named("period_computed", "Tc", self._design.modes.dominant(self.direction).period)

    @cached_property
    def period_used(self) -> Quantity:
        cap, source = self.period_cap, self._design.cite("period_used")
        try:
            return self._named("period_used", "T", minimum(self.period_computed, cap), source)
        except Absent:
            self._design.notes.append(say("period_is_ta"))
            return self._named("period_used", "T", self.ta, source)

    def cs_bounds_at(self, period: Num) -> list[Quantity]:
        """The basic value, the cap, the floor and the near-fault floor."""
        design, site = self._design, self._design.site
        formulas = {
            "cs_basic": static.cs_basic(site.sds, self.r, design.ie),
            "cs_cap": static.cs_cap(period, site.sd1, site.tl, self.r, design.ie),
            "cs_floor": static.cs_floor(site.sds, design.ie),
            "cs_near_fault": static.cs_near_fault(site.s1, self.r, design.ie),
        }
        return [Quantity(key, formula, design.cite(key)) for key, formula in formulas.items()]

    @cached_property
    def cs_bounds(self) -> list[Quantity]:
        return self.cs_bounds_at(self.period_used)

    @cached_property
    def cs(self) -> Quantity:
        return self._named("cs", "Cs", static.response_coefficient(*self.cs_bounds), self._design.cite("cs"))

    @cached_property
    def static_shear(self) -> Quantity:
        return self._named("static_shear", "V", self.cs * self._design.weight, self._design.cite("static_shear"))

    @cached_property
    def k(self) -> Quantity:
        return self._named("k", "k", static.distribution_exponent(self.period_used), self._design.cite("k"))

    @cached_property
    def distribution(self) -> dict[Story, Row]:
        """Cvx, Fx and Vx of each story, top first."""
        weights, table = self._design.weights, Table()
        if weights.gaps:
            raise Missing(weights.gaps[0])
        rows = {story: table.add(story=story.name) for story in weights.rows}
        for story, row in rows.items():
            _ = story.elevation
            level = row.put("level", weights.rows[story]["level"])
            row.put(
                "weighted_height", static.weighted_height(row.put("story_weight", weights.of(story)), level, self.k)
            )
        whole = Quantity("weighted_height_sum", total(table.column("weighted_height")))
        above = None
        for row in rows.values():
            force = row.put("story_force", row.put("cvx", row["weighted_height"] / whole) * self.static_shear)
            above = row.put("static_story_shear", force if above is None else above + force)
        return rows
