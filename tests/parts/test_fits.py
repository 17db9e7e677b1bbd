import pytest

from twin.parts.bearings.fits import seat_fits


@pytest.mark.parametrize(
    ("kind", "bore", "load", "inner_turns", "fits"),
    [
        ("deep_groove_ball", 45, 0.04, True, ("j6", "H7")),
        ("deep_groove_ball", 45, 0.08, True, ("k5", "H7")),
        ("deep_groove_ball", 17, 0.08, True, ("j5", "H7")),
        ("tapered_roller", 50, 0.1, True, ("m6", "H7")),
        ("spherical_roller", 70, 0.1, False, ("g6", "N7")),
        ("thrust_ball", 20, 0.1, True, ("h6", "H8")),
    ],
)
def test_the_ring_that_turns_under_the_load_is_the_tight_one(kind, bore, load, inner_turns, fits):
    assert seat_fits(kind, bore / 1000, load, inner_turns) == fits
