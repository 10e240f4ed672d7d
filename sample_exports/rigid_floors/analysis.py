"""Modes, static cases with eccentricity, and spectrum cases combined by CQC or SRSS."""

from dataclasses import dataclass

import numpy as np

from rigid_floors.model import G, Model, drift

AXES = "XY"


@dataclass
class Case:
    name: str
    kind: str  # as ETABS writes it
    step: tuple[object, object]  # Step Type and Step Number
    direction: str
    shapes: np.ndarray  # one column for a static case, and one a mode for a spectrum case
    correlation: np.ndarray | None = None
    torsion: np.ndarray | None = None  # the accidental torsion that is added to a spectrum case

    def of(self, operator: np.ndarray) -> np.ndarray:
        """A linear response. Modes are combined response by response, as they must be."""
        modal = operator @ self.shapes
        if self.correlation is None:
            return modal[:, 0]
        combined = np.sqrt(np.abs(np.einsum("ri,ij,rj->r", modal, self.correlation, modal)))
        return combined if self.torsion is None else combined + np.abs(operator @ self.torsion)


class Analysis:
    def __init__(self, model: Model) -> None:
        self.model, self.count = model, len(model.stories)
        count, masses = self.count, model.masses
        self.line_shears = {
            line.name: np.diag(line.stiffness) @ drift(line.direction, line.offset, count) for line in model.lines
        }
        self.stiffness = sum(
            drift(line.direction, line.offset, count).T @ self.line_shears[line.name] for line in model.lines
        )
        self.inertia = np.concatenate([masses, masses, masses * (model.plan[0] ** 2 + model.plan[1] ** 2) / 12])
        root = 1 / np.sqrt(self.inertia)
        squares, vectors = np.linalg.eigh(root[:, None] * self.stiffness * root[None, :])
        self.omegas = np.sqrt(squares)[: model.mode_count]
        self.modes = (root[:, None] * vectors)[:, : model.mode_count]
        self.periods = 2 * np.pi / self.omegas
        blocks = np.kron(np.eye(3), np.ones(count)) * self.inertia
        self.participation = dict(zip("XYR", blocks @ self.modes, strict=True))
        self.ratios = {
            axis: self.participation[axis] ** 2 / block.sum() for axis, block in zip("XYR", blocks, strict=True)
        }
        # The shear and the torque in each story are the sums of the floor forces above.
        sums = np.kron(np.eye(3), np.triu(np.ones((count, count)))) @ self.stiffness
        self.story_shears = dict(zip("XYR", np.split(sums, 3), strict=True))
        self.scales: dict[str, float] = {}
        self.cases = [case for axis in AXES for case in self._cases(axis)]

    def period(self, axis: str) -> float:
        return min(float(self.periods[np.argmax(self.ratios[axis])]), self.model.period_cap)

    def coefficient(self, axis: str, r: float) -> float:
        model = self.model
        return max(min(model.sds, model.sd1 / self.period(axis)) / (r / model.ie), 0.044 * model.sds * model.ie, 0.01)

    def _floor_forces(self, axis: str) -> np.ndarray:
        model = self.model
        exponent = model.static_k or float(np.clip(1 + (self.period(axis) - 0.5) / 2, 1, 2))
        shares = model.masses * model.levels**exponent
        return self.coefficient(axis, model.static_r or model.r) * model.masses.sum() * G * shares / shares.sum()

    def _solve(self, axis: str, forces: np.ndarray, torques: np.ndarray) -> np.ndarray:
        none = np.zeros(self.count)
        return np.linalg.solve(
            self.stiffness, np.concatenate([forces, none, torques] if axis == "X" else [none, forces, torques])
        )

    def _cases(self, axis: str) -> list[Case]:
        model = self.model
        arm = model.eccentricity * model.plan[1 - AXES.index(axis)]
        forces = self._floor_forces(axis)
        static = [
            Case(
                f"EQ{axis}",
                "LinStatic",
                ("Step By Step", step),
                axis,
                self._solve(axis, forces, side * arm * forces)[:, None],
            )
            for step, side in enumerate((0, 1, -1) if arm else (0,), 1)
        ]
        scale = model.scale_factor * G * model.ie / model.r
        if model.scaled_to_static:
            unscaled = self._spectrum_case(axis, scale, arm).of(self.story_shears[axis])[0]
            scale *= max(1.0, self.coefficient(axis, model.r) * model.masses.sum() * G / unscaled * 1.001)
        self.scales[axis] = scale
        return [*([] if model.isolated else static), self._spectrum_case(axis, scale, arm)]

    def _spectrum_case(self, axis: str, scale: float, arm: float) -> Case:
        model, damping = self.model, self.model.damping
        accelerations = scale * np.array([model.function(period) for period in self.periods])
        # More damping lowers the response, by Newmark and Hall's factors.
        accelerations *= (2.31 - 0.41 * np.log(100 * damping)) / (2.31 - 0.41 * np.log(5))
        shapes = self.modes * (self.participation[axis] * accelerations / self.omegas**2)
        ratio = self.omegas[:, None] / self.omegas[None, :]
        cqc = (
            8
            * damping**2
            * (1 + ratio)
            * ratio**1.5
            / ((1 - ratio**2) ** 2 + 4 * damping**2 * ratio * (1 + ratio) ** 2)
        )
        case = Case(
            f"SPEC{axis}",
            "LinRespSpec",
            ("Max", None),
            axis,
            shapes,
            cqc if model.combination == "CQC" else np.eye(len(ratio)),
        )
        shears = case.of(self.story_shears[axis])
        case.torsion = self._solve(axis, np.zeros(self.count), arm * (shears - np.append(shears[1:], 0)))
        return case
