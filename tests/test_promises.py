"""What a release answered, today's package answers too, unless the answer is listed as wrong."""

import pytest

from validation.promises import record

RELEASES, ENTRIES = record.read()


@pytest.fixture(scope="module")
def breaches():
    return [breach for entry in ENTRIES for breach in record.breaches(entry)]


def test_every_answer_stands_or_is_listed_as_corrected(breaches):
    corrections = record.corrections()
    unexplained = [own for own in breaches if not any(map(own.pattern_in, corrections))]
    assert not unexplained, "\n".join(" | ".join(own) for own in unexplained)


def test_every_correction_has_a_reason_and_is_still_needed(breaches):
    for correction in record.corrections():
        assert len(correction.reason) > 20 and set(correction.releases) <= set(RELEASES)
        used = {breach.pattern_in(correction) for breach in breaches}
        assert [pattern for pattern in correction.patterns if pattern not in used] == []


@pytest.mark.parametrize(
    ("call", "k", "change"), [("toluene", 0.14, "moved"), ("no such liquid", 0.13, "refused")]
)
def test_the_replay_sees_a_break(call, k, change):
    entry = record.Entry("name", call, 298.0, {"old": [(k, 0.03)]})
    assert [breach.change for breach in record.breaches(entry)] == [change]
