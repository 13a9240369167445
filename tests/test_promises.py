"""What a release answered, today's package answers too, unless the answer is listed as wrong."""

import pytest

from validation.promises import record

RELEASES, ENTRIES = record.read()
CORRECTIONS = record.corrections()


@pytest.fixture(scope="module")
def answers():
    return {entry.call: record.todays_answer(entry) for entry in ENTRIES}


@pytest.fixture(scope="module")
def breaches(answers):
    return [breach for entry in ENTRIES for breach in record.breaches(entry, answers[entry.call])]


def test_every_answer_stands_or_is_listed_as_corrected(breaches):
    unexplained = [breach for breach in breaches if breach.call not in CORRECTIONS]
    assert not unexplained, "\n".join(" | ".join(breach) for breach in unexplained)


def test_a_corrected_answer_has_the_value_that_its_correction_names(answers):
    drifted = {
        call: record.as_corrected(answers[call])
        for call, correction in CORRECTIONS.items()
        if not correction.holds(answers[call])
    }
    assert drifted == {}


def test_every_correction_has_a_reason_and_is_still_needed(breaches):
    assert all(len(correction.reason) > 20 for correction in CORRECTIONS.values())
    assert CORRECTIONS.keys() - {breach.call for breach in breaches} == set()


@pytest.mark.parametrize(
    ("call", "k", "change"), [("toluene", 0.14, "moved"), ("no such liquid", 0.13, "refused")]
)
def test_the_replay_sees_a_break(call, k, change):
    entry = record.Entry("name", call, 298.0, {"old": [(k, 0.03)]})
    found = record.breaches(entry, record.todays_answer(entry))
    assert [breach.change for breach in found] == [change]


def test_a_correction_excuses_one_value_only():
    moved, refused = record.Correction([0.13], ""), record.Correction([None], "")
    assert moved.holds([(0.131, 0.1)]) and refused.holds([])
    assert not (moved.holds([(0.14, 0.1)]) or moved.holds([]) or refused.holds([(0.13, 0.1)]))
