"""A building of rigid floors, three degrees of freedom each, on frames and walls that act as story springs."""

from dataclasses import dataclass, field

import numpy as np

G = 9.80665


@dataclass(frozen=True)
class Line:
    """A frame or a wall that resists one direction."""

    name: str
    direction: str
    offset: float  # m from the centre of the plan, across its direction
    stiffness: tuple[float, ...]  # kN/m, bottom story first
    is_wall: bool = False


@dataclass(frozen=True)
class Model:
    """Stories run bottom first. Loads are in kN per floor."""

    name: str
    stories: tuple[str, ...]
    heights: tuple[float, ...]
    plan: tuple[float, float]
    lines: tuple[Line, ...]
    loads: dict[str, tuple[float, ...]]  # DEAD is the self-weight
    sds: float
    sd1: float
    r: float
    cd: float
    omega0: float
    period_cap: float  # Cu·Ta
    ie: float = 1.0
    rho: float = 1.3
    # What the engineer typed into the model. The defaults are right, and each is a place to plant a fault.
    mass_loads: dict[str, float] = field(default_factory=lambda: {"DEAD": 1.0, "SIDL": 1.0})
    mass_from_elements: bool = False
    mode_count: int | None = None
    combination: str = "CQC"
    damping: float = 0.05
    eccentricity: float = 0.05
    function_factor: float = 1.0
    scale_factor: float = 1.0  # on g·Ie/R
    scaled_to_static: bool = True
    static_r: float | None = None
    static_k: float | None = None
    modifiers: dict[str, float] = field(default_factory=lambda: {"column": 0.7, "beam": 0.35, "wall": 0.7})
    without_diaphragm: tuple[str, ...] = ()
    vertical_effect: bool = True
    isolated: bool = False  # the first story is the isolators, and the spectrum is at the MCE level

    @property
    def levels(self) -> np.ndarray:
        return np.cumsum(self.heights)

    @property
    def masses(self) -> np.ndarray:
        weight = sum(factor * np.array(self.loads[load]) for load, factor in self.mass_loads.items())
        return (weight + self.mass_from_elements * np.array(self.loads["DEAD"])) / G

    def spectrum(self, period: float) -> float:
        """The design spectrum, in g."""
        plateau_end = self.sd1 / self.sds
        if period < 0.2 * plateau_end:
            return self.sds * (0.4 + 0.6 * period / (0.2 * plateau_end))
        return min(self.sds, self.sd1 / period)

    def function(self, period: float) -> float:
        """The spectrum as it is in the model."""
        return self.function_factor * (1.5 if self.isolated else 1.0) * self.spectrum(period)


def movement(direction: str, offset: float, stories: int) -> np.ndarray:
    """Floor movements along a line, from the degrees of freedom [UX…, UY…, RZ…]."""
    one, none = np.eye(stories), np.zeros((stories, stories))
    return np.hstack([one, none, -offset * one] if direction == "X" else [none, one, offset * one])


def drift(direction: str, offset: float, stories: int) -> np.ndarray:
    """Story drifts along a line."""
    return (np.eye(stories) - np.eye(stories, k=-1)) @ movement(direction, offset, stories)
