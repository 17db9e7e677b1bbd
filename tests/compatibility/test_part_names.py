"""No part type loses or renames a JSON key, a check, a skipped check or a failure mode."""

import pytest

import twin
from tests.compatibility import part_names
from tests.compatibility.answers import FROZEN


def frozen(name):
    return set((FROZEN / "names" / f"{name}.txt").read_text(encoding="utf-8").splitlines())


def checked(example, changes=None):
    return twin.check(twin.load_model(part_names.EXAMPLES[example], changes)).to_dict()["parts"]


@pytest.mark.parametrize("listing", part_names.LISTINGS, ids=lambda listing: listing.__name__)
def test_no_name_is_gone(listing):
    assert sorted(frozen(listing.__name__) - listing()) == []


def test_every_released_type_has_an_example():
    """Freezing a new type without one would leave its results free to be renamed."""
    lines = frozen("vocabulary")
    types = {line.removesuffix(".type") for line in lines if line.endswith(".type")}
    assert types == {line.partition(":")[0] for line in frozen("part_results")}


# Three names each come about in two ways, and a listing would be content with either.


@pytest.mark.parametrize("example", ["fan", "conveyor"])
def test_insert_and_other_bearings_name_their_grease_interval_alike(example):
    assert "grease_interval_h" in checked(example)["near"]


@pytest.mark.parametrize("missing", ["travel_speed", "engine"])
def test_travel_power_is_skipped_by_one_name(missing):
    crawler = checked("crane", {f"crawler.{missing}": "default"})["crawler"]
    assert "travel power" in [check["name"] for check in crawler["skipped"]]


def test_a_flat_belt_that_does_not_age_skips_its_life():
    belt = checked("mill", {"belt.ageing_life": "default"})["belt"]
    assert "life" in [check["name"] for check in belt["skipped"]]
