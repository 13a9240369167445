"""The manual as a Sphinx site: `sphinx-build -W docs build/site`."""

import re
from typing import Any

from pygments.lexers import TextLexer
from sphinx.highlighting import lexers

import thermo_latini

project = "thermo_latini"
release = thermo_latini.__version__
html_title = f"{project} {release}"
html_theme = "furo"
html_show_copyright = False

extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
default_role = "code"
smartquotes = False  # They would turn an option's two hyphens into a dash.
myst_heading_anchors = 3
autodoc_typehints = "none"  # Each docstring gives its types in words.
autodoc_member_order = "bysource"
napoleon_use_ivar = True
napoleon_use_param = napoleon_use_rtype = False  # So that parameters that share a line keep it.
lexers["csv"] = TextLexer()


def _label_references(
    app: Any, what: str, name: str, obj: Any, options: Any, lines: list[str]
) -> None:
    """Give each docstring's references labels of its own, since all of them count from [1]."""
    label = name.rpartition(".")[2]
    lines[:] = [
        re.sub(r"(?<=\.\. )\[(\d)\]|\[(\d)\](?=_)", rf"[#{label}-\1\2]", line) for line in lines
    ]


def setup(app: Any) -> None:
    app.connect("autodoc-process-docstring", _label_references)
