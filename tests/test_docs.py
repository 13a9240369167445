"""The manual's commands run and print what it shows, and its links lead somewhere."""

import doctest
import re
import shlex
from pathlib import Path

import pytest

import thermo_latini as tl

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def text_of(page):
    return page.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "page", [p for p in PAGES if "```console" in text_of(p)], ids=lambda p: p.name
)
def test_commands(page, cli):
    for name, content in re.findall(r"```csv (\S+)\n(.*?)```", text_of(page), re.S):
        Path(name).write_text(content, encoding="utf-8")
    for block in re.findall(r"```console\n(.*?)```", text_of(page), re.S):
        for example in re.split(r"^\$ ", block, flags=re.M)[1:]:
            command, shown = example.split("\n", 1)
            status, out, err = cli(*shlex.split(command)[1:])
            assert status == 0, err
            flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
            assert doctest.OutputChecker().check_output(shown.strip() + "...", out, flags), out


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for target, anchor in re.findall(
        r"\]\(([\w./-]+\.(?:md|png|rst|csv))(?:#([\w-]+))?\)", text_of(page)
    ):
        assert (page.parent / target).exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", text_of(page.parent / target), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_every_public_name_is_in_the_manual():
    guide, reference = (text_of(ROOT / "docs" / name) for name in ("api.md", "reference.rst"))
    assert [name for name in tl.__all__ if f"`{name}`" not in guide] == []
    assert sorted(re.findall(r"auto(?!module)\w+:: (\w+)", reference)) == sorted(tl.__all__)


def scores_in(page):
    """Return the rows of the table of errors, without their links."""
    text = re.sub(r"\[(.*?)\]\(.*?\)", r"\1", text_of(page))
    table = re.search(r"^\| liquid \| how it was scored .*?\n\n", text, re.M | re.S)[0]
    return [[cell.strip() for cell in row.split("|")] for row in table.strip().splitlines()[2:]]


def test_the_readmes_figures_are_the_reports():
    front_page = ROOT / "docs" / "validation.md"
    readme, report = scores_in(ROOT / "README.md"), scores_in(front_page)
    assert len(readme) > 5 and [row for row in readme if row not in report] == []
    coverage = r"holds (\d+)% of the points of ChemSep"
    assert (
        re.search(coverage, text_of(ROOT / "README.md"))[1]
        == (re.search(coverage, text_of(front_page))[1])
    )
    assert len(text_of(front_page).splitlines()) <= 200


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page_is_small_enough_to_read(page):
    assert page.stat().st_size < 60_000
