"""Liquid thermal conductivity for thermo and chemicals, with an error bar.

What `__all__` lists is the public interface, and so is `thermo_latini.equations`. The other submodules
are free to change.
"""

from thermo_latini.cli import startup  # noqa: F401  # isort: skip
from thermo_latini.adapter import reopening
from thermo_latini.adapter.attach import attach
from thermo_latini.adapter.flashing import LiquidFlasher, LiquidPhase  # noqa: F401  # Pickles name them.
from thermo_latini.adapter.mixture import ThermalConductivityLiquidMixture
from thermo_latini.adapter.opt_in import disable, enable
from thermo_latini.adapter.packages import PropertyCorrelationsPackage  # noqa: F401  # Pickles name it.
from thermo_latini.adapter.pure import ThermalConductivityLiquid
from thermo_latini.adapter.viscosity_gas import ViscosityGas, ViscosityGasMixture
from thermo_latini.adapter.viscosity_mixture import ViscosityLiquidMixture
from thermo_latini.adapter.viscosity_pure import ViscosityLiquid
from thermo_latini.adapter.whole_liquid import (  # noqa: F401  # Pickles name them.
    DensityOfLiquid,
    HeatCapacityOfLiquid,
    LiquidMixture,
    ViscosityOfLiquid,
)
from thermo_latini.api import earlier_pickles
from thermo_latini.api.batching import batch
from thermo_latini.api.comparison import Candidate, compare
from thermo_latini.api.exporting import Export, export
from thermo_latini.api.fitting import fit
from thermo_latini.api.functions import conductivity, estimate, liquid, properties, sastri_groups
from thermo_latini.api.liquid import Liquid
from thermo_latini.api.reading import read_datasheet, read_measurements, read_table
from thermo_latini.errors import ConductivityError, RangeWarning
from thermo_latini.fitting.saved import Fit, MixingFit, load_fit
from thermo_latini.liquids.estimate import Estimate
from thermo_latini.properties.result import Properties
from thermo_latini.tables.measurements import Measurements

earlier_pickles.restore_former_names(globals())
reopening.install()

__version__ = "0.5.0"

__all__ = [
    "Candidate",
    "ConductivityError",
    "Estimate",
    "Export",
    "Fit",
    "Liquid",
    "Measurements",
    "MixingFit",
    "Properties",
    "RangeWarning",
    "ThermalConductivityLiquid",
    "ThermalConductivityLiquidMixture",
    "ViscosityGas",
    "ViscosityGasMixture",
    "ViscosityLiquid",
    "ViscosityLiquidMixture",
    "attach",
    "batch",
    "compare",
    "conductivity",
    "disable",
    "enable",
    "estimate",
    "export",
    "fit",
    "liquid",
    "load_fit",
    "properties",
    "read_datasheet",
    "read_measurements",
    "read_table",
    "sastri_groups",
]
