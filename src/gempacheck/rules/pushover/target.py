"""The target displacement: the user's own performance point, or by the coefficient method of ASCE 41."""

from gempacheck.design.sources import PROJECT
from gempacheck.quantity import Quantity
from gempacheck.rules.context import Context
from gempacheck.rules.pushover.curve import capacity, settings
from gempacheck.sni import performance as sni
from gempacheck.text import section

say = section("pushover-level")


def target(context: Context, direction: str) -> tuple[Quantity, sni.Bilinear]:
    points = context.once(capacity, direction).points
    if given := settings(context).towards("target", direction):
        return Quantity("target", given, PROJECT), sni.idealise(points, given)
    # The idealisation runs up to the target, which in turn depends on it.
    reach = max(displacement for displacement, _ in points)
    for _ in range(30):
        bilinear = sni.idealise(points, reach)
        found = _coefficient_method(context, direction, bilinear)
        if abs(found.number - reach) < 1e-6:
            break
        reach = (reach + found.number) / 2
    return found, bilinear


def _coefficient_method(context: Context, direction: str, bilinear: sni.Bilinear) -> Quantity:
    given, fitted = settings(context), say("bilinear")
    stiffnesses = (
        Quantity("initial_stiffness", bilinear.initial_stiffness, fitted),
        Quantity("effective_stiffness", bilinear.stiffness, fitted),
    )
    period = Quantity("effective_period", sni.effective_period(context.axes[direction].period_computed, *stiffnesses))
    acceleration = Quantity("acceleration", context.site.acceleration(period))
    yield_shear = Quantity("yield_shear", bilinear.yield_shear, fitted)
    ratio = Quantity(
        "strength_ratio",
        sni.strength_ratio(acceleration, Quantity("cm", given.cm, PROJECT), yield_shear, context.weight),
    )
    site_factor = Quantity("site_factor", sni.SITE_FACTORS.get(context.site.site_class or "", sni.SOFT_SITE_FACTOR))
    c0 = Quantity("c0", given.c0, PROJECT) if given.c0 else Quantity("c0", sni.c0(context.story_count))
    c1, c2 = Quantity("c1", sni.c1(ratio, site_factor, period)), Quantity("c2", sni.c2(ratio, period))
    return Quantity("target", sni.target_displacement(c0 * c1 * c2, acceleration, period))
