"""The settings of each spectrum case."""

from gempacheck.errors import Missing, NotApplicable
from gempacheck.model.definitions import SpectrumLoad, spectrum_loads
from gempacheck.model.tables import export_it
from gempacheck.quantity import Quantity
from gempacheck.results import PASS, WARN, Finding
from gempacheck.rules.checklist import Checklist, agrees
from gempacheck.rules.common import at_least
from gempacheck.rules.context import Context
from gempacheck.rules.spectrum_demand import LEAST_SHARE
from gempacheck.sni import modal
from gempacheck.sni.static import ACCIDENTAL_ECCENTRICITY
from gempacheck.text import section, text

say = section("spectrum-case")


def check(context: Context, direction: str) -> Finding:
    if context.roles.is_static_design(direction):
        raise NotApplicable(text("common.static_design"))
    checklist = Checklist()
    for case in context.roles.first_of(direction, "spectrum"):
        loads = spectrum_loads(context.building.tables, case)
        if not loads:
            raise Missing(export_it("spectrum_cases"))
        own = next((load for load in loads if load.direction == direction), None)
        found = ", ".join(
            load.direction or f"{load.record['load']} {load.record.number('angle') or 0:g}°" for load in loads
        )
        row = checklist.add(say("direction", case=case), PASS if own else WARN, found, direction, say("direction_why"))
        row.places = [loads[0].record.place]
        if own:
            _settings(context, checklist, case, own, direction, several=len(loads) > 1)
    return checklist.finding()


def _settings(
    context: Context, checklist: Checklist, case: str, load: SpectrumLoad, direction: str, *, several: bool
) -> None:
    record, axis = load.record, context.axes[direction]
    unstated = {
        "scale": record.number("scale") is None,
        "damping": record.number("damping") is None and not context.project.isolation,
        "modal": not (record["modal_combination"] or context.project.cases.modal_combination),
        "eccentricity": record.number("eccentricity") is None and not context.roles.of("torsion", direction),
    }
    for key in filter(unstated.__getitem__, unstated):
        checklist.skip(say(key, case=case), say("unstated"))
    if not record["function"]:
        checklist.add(say("function", case=case), WARN, None, None, say("function_why"))
    if scale := record.reading("scale"):
        isolation = context.project.isolation
        reduction = axis.r if isolation is None else axis.ri if isolation.results_reduced else 1.0
        found, code = (
            Quantity("model_scale", scale),
            Quantity("code_scale", modal.code_scale_factor(context.ie, reduction)),
        )
        checklist.add(say("scale", case=case), at_least(found, LEAST_SHARE * code, WARN), found, code, say("scale_why"))
    if (damping := record.reading("damping")) and not context.project.isolation:
        found, usual = Quantity("damping", damping), Quantity("damping", modal.DAMPING)
        checklist.add(say("damping", case=case), agrees(found, usual, 0.01), found, usual, say("damping_why"))
    if method := record["modal_combination"].upper():
        checklist.add(say("modal", case=case), PASS if method == "CQC" else WARN, method, "CQC", say("modal_why"))
    if several and (method := record["directional_combination"].upper()):
        status = PASS if method in ("SRSS", "CQC3") else WARN
        checklist.add(say("directional", case=case), status, method, "SRSS", say("directional_why"))
    if (ratio := record.reading("eccentricity")) and not context.roles.of("torsion", direction):
        found, least = (
            Quantity("accidental_eccentricity", ratio),
            Quantity("accidental_eccentricity", ACCIDENTAL_ECCENTRICITY),
        )
        checklist.add(
            say("eccentricity", case=case), at_least(found, least, WARN), found, least, say("eccentricity_why")
        )
