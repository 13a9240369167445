"""The `fluids` command."""

from typing import Annotated

import typer

from thermo_latini.cli.options import Json
from thermo_latini.cli.printing import remark, show_json, show_table
from thermo_latini.errors import ConductivityError
from thermo_latini.names import catalogue
from thermo_latini.names.identity import identify


def fluids(
    text: Annotated[
        str | None,
        typer.Argument(help="Part of a name, of its meaning or kind, or of a CAS number."),
    ] = None,
    as_json: Json = False,
) -> None:
    """List or search the fluids that are known by name.

    Any other compound in chemicals' database is known too, and any molecule by its SMILES.

    \b
    Examples:
      thermo-latini fluids glycol
      thermo-latini fluids "trade name" --json
    """
    found = catalogue.search(text) if text else catalogue.listings()
    if text and not found:
        try:
            identity = identify(text)
        except ConductivityError as error:
            raise ConductivityError(f"No listed name holds {text!r}. {error}") from None
        found = [catalogue.Listing(text, "compound", identity.name, identity.cas)]
    if as_json:
        show_json([listing._asdict() for listing in found])
        return
    show_table(["name", "kind", "CAS", "means"], [(f.name, f.kind, f.cas, f.means) for f in found])
    remark(f"{len(found)} name{'' if len(found) == 1 else 's'}.")
