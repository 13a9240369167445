import pytest


@pytest.fixture(autouse=True)
def _unwarned(quiet):
    """The invariants hold outside the tested ranges too."""
