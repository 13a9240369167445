"""Fetch chemicals and thermo from PyPI, and run their tests, under `enable` and with our patches.

Our adapter's tests are run against the patched thermo as well.

Run as `python -m validation.upstream`. It needs git, and works in a temporary folder with a virtual
environment of its own.
"""

import os
import subprocess
import sys
import tarfile
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).parents[2]
RELEASES = {"chemicals": "1.5.2", "thermo": "0.6.1"}
UNDER_ENABLE = (
    "thermal_conductivity",
    "chemical",
    "mixture",
    "stream",
    "chemical_package",
    "equilibrium",
)
"""thermo's own test files that must pass while `enable` holds."""
TESTS = {
    "chemicals": ("thermal_conductivity", "thermal_conductivity_latini"),
    "thermo": (
        "thermal_conductivity",
        "thermal_conductivity_latini",
        "heat_capacity",
        "heat_capacity_ranking",
        "stored_in_new_process",
        *UNDER_ENABLE[1:],
    ),
}
"""Each project's test files that must pass with the patches."""


def _run(*command: object, cwd: Path, **environment: str) -> None:
    print("$", *command, flush=True)
    subprocess.run(list(map(str, command)), cwd=cwd, env=os.environ | environment, check=True)


def _test_under_enable(python: Path, source: Path) -> None:
    """Run thermo's tests, but for its slow sweeps, with a plugin that calls `enable` first."""
    (source / "opted_in.py").write_text("import thermo_latini\nthermo_latini.enable()\n", "utf-8")
    files = [f"tests/test_{name}.py" for name in UNDER_ENABLE]
    options = ("-q", "-p", "opted_in", "-m", "not slow", "--disable-warnings")
    _run(python, "-m", "pytest", *options, *files, cwd=source)


def main() -> None:
    """Raise if a patch does not apply, a test fails, or a patched function differs from ours."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        venv.create(folder / "venv", with_pip=True)
        python = folder / "venv" / ("Scripts" if sys.platform == "win32" else "bin") / "python"
        pip, pins = (python, "-m", "pip", "-q"), [f"{p}=={v}" for p, v in RELEASES.items()]
        _run(*pip, "install", f"{ROOT}[test]", *pins, "numba", "ipython", cwd=folder)
        _run(*pip, "download", "--no-deps", "--no-binary", ",".join(RELEASES), *pins, cwd=folder)
        sources = {
            project: folder / f"{project}-{version}" for project, version in RELEASES.items()
        }
        for source in sources.values():
            with tarfile.open(f"{source}.tar.gz") as archive:
                archive.extractall(folder, filter="data")
        _test_under_enable(python, sources["thermo"])
        for project, source in sources.items():
            for patch in sorted((ROOT / "docs" / "upstream").glob(f"{project}-*.patch")):
                # Each patch must apply by itself. Two of thermo's raise the same minimum of chemicals.
                _run("git", "apply", "--check", patch, cwd=source, GIT_CEILING_DIRECTORIES=name)
            for patch in sorted((ROOT / "docs" / "upstream").glob(f"{project}-*.patch")):
                apply = ("git", "apply", "--exclude=pyproject.toml", patch)
                _run(*apply, cwd=source, GIT_CEILING_DIRECTORIES=name)
        patched = os.pathsep.join(map(str, sources.values()))
        for project, source in sources.items():
            files = [f"tests/test_{name}.py" for name in TESTS[project]]
            files.append(f"{project}/thermal_conductivity.py")
            options = ("-q", "-m", "not slow", "--disable-warnings")
            _run(python, "-m", "pytest", *options, *files, cwd=source, PYTHONPATH=patched)
        # Our own adapter must work on top of the patched thermo too.
        adapter = ("-m", "pytest", "-q", "-p", "no:cacheprovider", "tests/adapter")
        _run(python, *adapter, cwd=ROOT, PYTHONPATH=patched)
        script = Path(__file__).with_name("equality.py")
        _run(python, script, cwd=folder, PYTHONPATH=patched)


if __name__ == "__main__":
    main()
