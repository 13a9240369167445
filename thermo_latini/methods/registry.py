"""The registry of pure methods. A new method needs only to be listed here."""

from thermo_latini.methods.base import Method
from thermo_latini.methods.borrowed import CoolPropModel, Fit2023, RefpropFit
from thermo_latini.methods.datasheet import Datasheet
from thermo_latini.methods.estimators import ESTIMATORS
from thermo_latini.methods.golden import LatiniAromatic, LatiniGolden, LatiniGoldenFamily
from thermo_latini.methods.handbooks import CoolPropFit, LiteratureFit, Perry, VdiPpds, VdiTable
from thermo_latini.methods.ionic import IonicFit, IonicStructure
from thermo_latini.methods.latini import KdbPolynomial, LatiniFamily
from thermo_latini.methods.mehmadi import MehmadiKartalaie
from thermo_latini.methods.petroleum import CragoeOil, Petroleum
from thermo_latini.methods.published import PublishedEquation
from thermo_latini.methods.sastri import Sastri
from thermo_latini.methods.silicones import SiloxaneChain
from thermo_latini.methods.structure import GoldenStructure
from thermo_latini.methods.trade import IncompFit

ADDED: list[Method] = [
    LiteratureFit(),
    CoolPropFit(),
    MehmadiKartalaie(),
    LatiniGolden(),
    KdbPolynomial(),
    GoldenStructure(),
    Sastri(),
    LatiniFamily(),
    LatiniAromatic(),
    LatiniGoldenFamily(),
    IncompFit(),
    Petroleum(),
    IonicFit(),
    IonicStructure(),
    PublishedEquation(),
    CragoeOil(),
    SiloxaneChain(),
    Datasheet(),
]
"""The methods that this package adds to thermo."""

THERMOS: list[Method] = [
    Perry(),
    VdiPpds(),
    VdiTable(),
    *ESTIMATORS,
    RefpropFit(),
    Fit2023(),
    CoolPropModel(),
]
"""thermo's own methods, under its names."""

METHODS: dict[str, Method] = {method.name: method for method in (*ADDED, *THERMOS)}
"""Every pure method by name."""
