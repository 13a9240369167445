"""Every public name has a full docstring, type hints that can be read, and its real signature."""

import inspect
import re
import typing
from pathlib import Path

import pytest

import thermo_latini as tl


@pytest.mark.parametrize("name", tl.__all__)
def test_a_public_name(name):
    own = getattr(tl, name)
    sections = set(re.findall(r"(\w+)\n\s*---+", inspect.getdoc(own)))
    assert "Examples" in sections
    if inspect.isfunction(own):
        parameters = inspect.signature(own).parameters
        assert typing.get_type_hints(own).keys() == {*parameters, "return"}
        assert "Returns" in sections and ("Parameters" in sections or not parameters)
    else:
        typing.get_type_hints(own)
        for member in filter(inspect.isfunction, vars(own).values()):
            typing.get_type_hints(member)


@pytest.mark.parametrize(
    "name", [name for name in tl.__all__ if name.startswith(("Thermal", "Viscosity"))]
)
def test_a_class_of_thermos_shows_its_signature(name):
    parameters = inspect.signature(getattr(tl, name)).parameters
    assert "args" not in parameters and {"CASRN", "CASs"} & parameters.keys()


def test_the_citation_has_the_packages_version():
    citation = (Path(__file__).parents[2] / "CITATION.cff").read_text(encoding="utf-8")
    assert f"\nversion: {tl.__version__}\n" in citation
