"""Every public name has a full docstring, type hints that can be read, and its real signature."""

import inspect
import re
import typing
from pathlib import Path

import pytest

import thermo_latini as tl


@pytest.mark.parametrize("name", tl.__all__)
def test_a_public_name(name):
    public = getattr(tl, name)
    sections = set(re.findall(r"(\w+)\n\s*---+", inspect.getdoc(public)))
    assert "Examples" in sections
    if inspect.isfunction(public):
        parameters = inspect.signature(public).parameters
        assert typing.get_type_hints(public).keys() == {*parameters, "return"}
        assert "Returns" in sections and ("Parameters" in sections or not parameters)
    else:
        typing.get_type_hints(public)
        for member in filter(inspect.isfunction, vars(public).values()):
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
