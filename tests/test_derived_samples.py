"""Recorded pickles of derived codes open with the same rows, and the same calls still give those rows."""

import json
import pickle
from base64 import b64decode

import pytest
from derived_samples import FOLDER, SAGE, SAMPLES
from naive import numbers

RECORDED = {
    f"{path.stem}: {name}": (path, name, sample)
    for path in sorted(FOLDER.glob("pickles-*.json"))
    for name, sample in json.loads(path.read_text(encoding="ascii")).items()
}


def test_every_sample_is_recorded():
    assert {name for _, name, _ in RECORDED.values()} == set(SAMPLES)


@pytest.mark.parametrize("key", RECORDED)
def test_recorded_pickles_open(key):
    path, name, sample = RECORDED[key]
    stored, values = b64decode(sample["pickle"]), [SAMPLES[name]()]
    # The first release gave Sage's own punctured and extended codes, which open only on the same Sage.
    if b"sage.coding" not in stored or path.stem.endswith(SAGE):
        values.append(pickle.loads(stored))
        assert str(values[1]).splitlines()[0] == sample["text"].splitlines()[0]
    for value in values if "rows" in sample else ():
        assert [list(numbers(row)) for row in value.generator_matrix()] == sample["rows"]
    assert values[0] == values[-1]
