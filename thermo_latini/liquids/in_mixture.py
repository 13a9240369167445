"""What pressure and heat do to one component of a mixture, as a factor on the k that it brings.

`Tr` is always the mixture's reduced temperature, and `P0` the pressure at which its curves hold.
"""

from thermo_latini.equations.elementwise import anywhere, maximum, minimum, smooth_step
from thermo_latini.equations.values import Values
from thermo_latini.liquids.pure import ACROSS_TC, PureModel
from thermo_latini.methods.mixing import CONTINUED_FROM_TR

ALMOST_PURE = 0.96
"""From this mole fraction up, a mixture takes on its main liquid's behaviour at the critical point."""
PAST_TC = 0.1
"""How far in Tr above its Tc a mixture has become a dense gas; it is the less, the purer it is."""
FULLY_DENSE = 0.5
"""How many critical pressures above the bubble point a gas conducts at least as its dense fluid."""


def compressed(
    pure: PureModel, T: Values, Tr: Values, P: Values, P0: Values, rise_included: Values = 0.0
) -> Values:
    """Return a component's ratio of compressed to uncompressed k."""
    correction = pure.correction
    corresponding_T = minimum(Tr, 1.0) * correction.Tc if correction.corresponding else T
    return correction.ratio(corresponding_T, P, P0, rise_included)


def _in_a_liquid(
    pure: PureModel, purity: Values, T: Values, Tr: Values, P: Values | None, P0: Values
) -> Values:
    """Return the factor of a component that is liquid: its critical rise if it is almost pure, and P."""
    factor: Values = 1.0
    if pure.compound.Tc and anywhere((purity > 0.0) & (Tr > CONTINUED_FROM_TR)):
        factor = pure.critical_factor(minimum(Tr, 1.0)) ** purity
    if P is None:
        return factor
    return factor * compressed(pure, T, Tr, P, P0, purity * pure.follows_critical_rise)


def _at_least_its_dense_fluid(in_liquid: Values, by_itself: Values, weight: Values) -> Values:
    """Return in_liquid^(1 - weight) max(in_liquid, by_itself)^weight.

    A gas that is dissolved under pressure is packed at least as densely as it is by itself at the
    same T and P, and so conducts at least as well.
    """
    shortfall = maximum(by_itself / in_liquid, 1.0)
    return in_liquid * shortfall**weight


def _share_past_Tc(Tr: Values, purity: Values) -> Values:
    """Return how far the mixture has become a dense gas: 0 up to its Tc, and 1 a little above."""
    width_when_pure = ACROSS_TC[1] - 1.0
    width = PAST_TC + purity**4 * (width_when_pure - PAST_TC)
    return smooth_step(Tr, 1.0, 1.0 + width)


def near_or_above_Tc(
    pure: PureModel, z: Values, T: Values, Tr: Values, P: Values | None, P0: Values
) -> Values:
    """Return the factor of a component with the mole fraction `z`, if any is near or above its Tc.

    This one rule serves a dissolved gas, a dense mixture, and a pure fluid above Tc. Above the
    mixture's Tc, every component conducts as it does by itself there.
    """
    Tc, Pc = pure.compound.Tc, pure.compound.Pc
    purity = maximum((z - ALMOST_PURE) / (1.0 - ALMOST_PURE), 0.0)
    in_liquid = _in_a_liquid(pure, purity, T, Tr, P, P0)
    if P is None or not (pure.correction.corresponding and Tc and Pc):
        return in_liquid
    is_gas = smooth_step(T / Tc, CONTINUED_FROM_TR, 1.0)
    is_dense = smooth_step(P - P0, 0.0, FULLY_DENSE * Pc)
    past_Tc = _share_past_Tc(Tr, purity)
    if not anywhere(is_gas * is_dense + past_Tc > 0.0):
        return in_liquid
    by_itself = pure.as_dense_fluid(T, P) / pure.dissolved(T)
    dissolved = _at_least_its_dense_fluid(in_liquid, by_itself, is_gas * is_dense)
    return dissolved ** (1.0 - past_Tc) * by_itself**past_Tc
