"""Settings that the doctests share with the tests."""

import os

import pytest

os.environ.setdefault("MPLBACKEND", "Agg")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # Threads only slow the small fits down.
collect_ignore = ["docs/conf.py"]  # It needs Sphinx, which the tests do not.


@pytest.fixture(autouse=True)
def _in_a_scratch_folder(tmp_path: os.PathLike[str], monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
